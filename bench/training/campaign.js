// Campaigns over members of the training set, by `tspfolio bench`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readOptima } from "../../dist/formats/optima-file.js";
import { runCommand } from "../support/command.js";
import { projectPath, readTable } from "../support/script.js";
import { placeFile } from "./files.js";
import { CUTOFF } from "./members.js";

const REFERENCE_CUTOFF = 30;

export const workFolder = (...parts) => projectPath("bench/results/training", ...parts);

export const readPortfolio = (file) => JSON.parse(readFileSync(projectPath(file), "utf8"));

/** The members in groups of the same values, since a campaign has one gap and one cutoff. */
export function groupedBy(keys, members) {
  const groups = new Map();
  for (const member of members) {
    const shared = Object.fromEntries(keys.map((key) => [key, member[key]]));
    const label = JSON.stringify(shared);
    if (!groups.has(label)) groups.set(label, { ...shared, members: [] });
    groups.get(label).members.push(member);
  }
  return [...groups.values()];
}

/** Runs or resumes a campaign. Gives its `runs`, its `features` and the best `lengths`. */
export async function runCampaign(name, { members, gap, cutoff }, flags) {
  const [instances, optima, out] = ["instances", "optima.txt", "campaign"].map((part) =>
    workFolder([name, gap, cutoff].filter(Boolean).join("-"), part),
  );
  for (const member of members) placeFile(member, instances);
  const known = members.filter(({ optimum }) => optimum !== undefined);
  writeFileSync(optima, known.map((member) => `${member.name} : ${member.optimum}\n`).join(""));
  await runCommand(["bench", instances], {
    ...{ out, cutoff: cutoff ?? CUTOFF, "reference-cutoff": REFERENCE_CUTOFF, ...flags },
    ...(known.length > 0 && { optima }),
    ...(gap && { gap }),
  });
  const [runs, features] = ["runs.csv", "features.csv"].map((file) => readTable(join(out, file)));
  return { runs, features, lengths: await readOptima(join(out, "optima.txt")) };
}
