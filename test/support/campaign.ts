import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "./cli.js";
import { csvRows, generatedFile } from "./files.js";

/** A folder of small instances, the start of a bench command for them, and the runs that it has published. */
export function smallCampaign(count, flags = []) {
  const [instances, out] = [temporaryFolder(), join(temporaryFolder(), "it's $HOME")];
  for (let seed = 1; seed <= count; seed++) generatedFile(`uniform-40-${seed}`, instances);
  const runs = () => (existsSync(join(out, "runs.csv")) ? csvRows(join(out, "runs.csv")) : []);
  return { instances, out, runs, args: ["bench", instances, "--out", out, ...flags] };
}

export const journalOf = (out) =>
  readdirSync(join(out, "journal"))
    .sort()
    .flatMap((name) =>
      readFileSync(join(out, "journal", name), "utf8")
        .trim()
        .split("\n"),
    )
    .map((line) => JSON.parse(line));

export const distinctRuns = (runs) =>
  new Set(runs.map(({ instance, solver, seed }) => `${instance} ${solver} ${seed}`)).size;
