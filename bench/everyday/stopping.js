// How often each certainty ends at the optimum, and how long after reaching it. Whole processes, on instances set aside.
import { availableParallelism } from "node:os";
import { CERTAINTIES } from "../../dist/solvers/certainty.js";
import { keyOf, openResults, readResults } from "../speed/results.js";
import { freezeBuild, timeSolve } from "../support/build.js";
import { inParallel } from "../support/process.js";
import { geometricMean, MACHINE, markdownTable, projectPath, seedsFor } from "../support/script.js";
import { setAside } from "../training/aside.js";

const CUTOFF = 30;
const SIZES = { from: 100, to: 1000 };
const TO_TARGET = "target";

export async function stopping({ seeds }) {
  const [file, jobs] = [projectPath("bench/results/stopping.jsonl"), Math.min(2, availableParallelism())];
  const instances = setAside().filter(({ size }) => size >= SIZES.from && size <= SIZES.to);
  const build = freezeBuild(projectPath("dist"));
  const entries = [TO_TARGET, ...CERTAINTIES];
  const builds = Object.fromEntries(entries.map((entry) => [entry, build.code]));
  const results = openResults(file, { jobs, machine: MACHINE }, builds);
  const missing = seedsFor(seeds)
    .flatMap((seed) => instances.flatMap((one) => entries.map((solver) => ({ instance: one.name, solver, seed, one }))))
    .filter((run) => !results.finished.has(keyOf(run)));
  await inParallel(missing, jobs, async ({ one, ...run }) => {
    const flags = run.solver === TO_TARGET ? {} : { certainty: run.solver, target: undefined };
    const outcome = await timeSolve(build, one, { solver: "auto", cutoff: CUTOFF, seed: run.seed, ...flags });
    results.add({ ...run, ...outcome, build: build.code });
  });

  const runsOf = (entry) => readResults(file).runs.filter(({ solver }) => solver === entry);
  const timeOf = (runs) => geometricMean(runs.map(({ seconds }) => seconds));
  const optima = new Map(instances.map(({ name, optimum }) => [name, optimum]));
  const rows = CERTAINTIES.map((certainty) => {
    const runs = runsOf(certainty);
    const excess = runs.map(({ instance, length }) => length / optima.get(instance) - 1);
    return [
      ...[certainty, `${((100 * runs.filter(({ solved }) => solved).length) / runs.length).toFixed(1)}%`],
      ...[`${(100 * Math.max(...excess)).toFixed(3)}%`, `${timeOf(runs).toFixed(2)} s`],
      ...[
        (timeOf(runs) / timeOf(runsOf(TO_TARGET))).toFixed(2),
        `${Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1)} s`,
      ],
    ];
  });
  const title = `${instances.length} instances, ${seeds} seeds`;
  return markdownTable([title, "optima", "worst tour", "geometric mean", "times that to the optimum", "slowest"], rows);
}
