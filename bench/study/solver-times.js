// The PAR10 of the paper's five solvers on the evolved instances.
import { execa } from "execa";
import { readResults } from "../speed/results.js";
import { markdownTable, mean, projectPath, seedsFor } from "../support/script.js";
import { evolvedGroups, tableIn } from "./subjects.js";

const SOLVERS = ["lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed", "lkh-popmusic", "eax"];

/** The paper's instances are part of the speed suite, and share its results. Ours were timed with the training set. */
export async function solverTimes({ seeds }) {
  const groups = evolvedGroups();
  const names = groups.flatMap(({ isOurs, subjects }) => (isOurs ? [] : subjects.map(({ name }) => name)));
  const flags = ["--instances", names.join(), "--solvers", SOLVERS.join(), "--seeds", String(seeds)];
  await execa(process.execPath, [projectPath("bench/speed.js"), ...flags], { stderr: "inherit" });
  const { settings, runs: timed } = readResults(projectPath("bench/results/speed.jsonl"));
  const runs = [
    ...timed.filter(({ seed }) => seedsFor(seeds).includes(seed)).map((run) => ({ ...run, cutoff: settings.cutoff })),
    ...tableIn("portfolio/training-runs.csv").map((run) => ({ ...run, solved: run.status !== "cutoff" })),
  ];
  const rows = groups.map(({ label, subjects }) => {
    const here = runs.filter(({ instance }) => subjects.some(({ name }) => name === instance));
    const cells = SOLVERS.map((id) => {
      const own = here.filter(({ solver }) => solver === id);
      const par10 = mean(own.map(({ solved, seconds, cutoff }) => (solved ? seconds : 10 * cutoff)));
      return `${par10.toFixed(1)} (${own.filter(({ solved }) => solved).length}/${own.length})`;
    });
    return [label, `${here[0].cutoff} s`, ...cells];
  });
  return markdownTable(["PAR10 (runs solved)", "cutoff", ...SOLVERS], rows);
}
