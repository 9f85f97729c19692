// How often the optimum is reached within a cutoff: node bench/solve-rates.js --help
import { availableParallelism } from "node:os";
import { Argument, program } from "commander";
import { buildOption, freezeBuild, timeSolve } from "./support/build.js";
import { collection, dimensionOf, findInstance } from "./support/data.js";
import { inParallel } from "./support/process.js";
import { count, MACHINE, markdownTable, runScript, seedsFor, verdict } from "./support/script.js";

const tenSeeds = (solvers, names) =>
  solvers.flatMap((solver) =>
    names.map((name) => ({ label: name, instances: [findInstance(name)], solver, seeds: 10, cutoff: 30, share: 0.9 })),
  );
const oneSeed = (label, instances, cutoff, share) => [{ label, instances, solver: "auto", seeds: 1, cutoff, share }];

/** Each gives rows of the table: runs, and the share of them that must reach the optimum. */
const CHECKS = {
  small() {
    const instances = collection("tsplib").filter((instance) => dimensionOf(instance) < 500);
    return oneSeed("TSPLIB under 500 cities", instances, 10, 0.95);
  },
  seeds: () => tenSeeds(["lkh-popmusic", "eax"], ["att532", "rat783", "pr1002", "pcb1173"]),
  variants: () => tenSeeds(["lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed"], ["pcb442", "rat783"]),
  asymmetric: () => oneSeed("TSPLIB's asymmetric instances", collection("tsplib-asymmetric"), 30, 17 / 19),
  duplicates() {
    const instances = ["ecj2018/national-lu980", "ecj2018/national-rw1621"].map(findInstance);
    return oneSeed("lu980 and rw1621", instances, 30, 1);
  },
};

async function measure(build, { label, instances, solver, seeds, cutoff, share }, jobs) {
  const runs = instances.flatMap((instance) => seedsFor(seeds).map((seed) => ({ instance, seed })));
  const times = [];
  const misses = [];
  await inParallel(runs, jobs, async ({ instance, seed }) => {
    const { solved, seconds, length, error } = await timeSolve(build, instance, { solver, cutoff, seed });
    times.push(solved ? seconds : Number.POSITIVE_INFINITY);
    if (!solved)
      misses.push(`${seeds > 1 ? `seed ${seed}` : instance.name} (${error ?? `+${length - instance.optimum}`})`);
  });
  times.sort((a, b) => a - b);
  const solved = runs.length - misses.length;
  const shown = (seconds) => (Number.isFinite(seconds) ? `${seconds.toFixed(2)} s` : "–");
  const target = `${Math.ceil(share * runs.length)}: ${verdict(solved / runs.length >= share)}`;
  console.error(`${solver} on ${label}: ${solved}/${runs.length}`);
  return [
    ...[label, solver, `${cutoff} s`, `${solved}/${runs.length}`, target],
    ...[shown(times[times.length >> 1]), shown(times[solved - 1]), misses.join(", ")],
  ];
}

program
  .addArgument(new Argument("[checks...]", "all by default").choices(Object.keys(CHECKS)))
  .option("--jobs <count>", "runs at a time", count, Math.min(2, availableParallelism()))
  .addOption(buildOption())
  .action(async (names, options) => {
    const build = freezeBuild(options.build);
    const checks = (names.length > 0 ? names : Object.keys(CHECKS)).flatMap((name) => CHECKS[name]());
    const rows = [];
    for (const check of checks) rows.push(await measure(build, check, options.jobs));
    console.log(`Whole-process wall time to the optimum. Runs at a time: ${options.jobs}. ${MACHINE}.\n`);
    const header = ["instances", "solver", "cutoff", "solved", "target", "median", "slowest solved", "missed"];
    console.log(markdownTable(header, rows));
  });
await runScript(program);
