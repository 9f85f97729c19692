// Large instances: the gap at the cutoff, peak memory, overrun, and how the features scale. node bench/large.js --help
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { buildOption, freezeBuild, timeSolve } from "./support/build.js";
import { findInstance } from "./support/data.js";
import { describeCrash, timeProcess } from "./support/process.js";
import { count, list, MACHINE, markdownTable, positive, runScript, scratchFolder, verdict } from "./support/script.js";

const TARGET_CUTOFF = 60;
const TARGETS = {
  "tsplib/usa13509": { text: "within 0.15%", test: ({ gap }) => gap <= 0.15 },
  "tsplib/pla85900": {
    text: "within 2.5%, under 1 GB, overrun at most 1 s",
    test: ({ gap, megabytes, overrun }) => gap <= 2.5 && megabytes < 1000 && overrun <= 1,
  },
};
const FEATURE_SIZES = [2000, 20_000];
const FEATURE_GROWTH = 15;
const FEATURE_REPEATS = 5;

/** The sum of the peak resident sizes of a process and its living descendants, from Linux's /proc. */
function peakMegabytes(pid) {
  try {
    const kibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + peakMegabytes(child), (kibibytes * 1024) / 1e6);
  } catch {
    return 0;
  }
}

async function solveRow(build, instance, { solver, cutoff, seed, threads }) {
  let megabytes = 0;
  let poll;
  const onStart = (pid) => {
    poll = setInterval(() => {
      megabytes = Math.max(megabytes, peakMegabytes(pid));
    }, 50);
  };
  const { seconds, length, chosen, error } = await timeSolve(build, instance, {
    solver,
    cutoff,
    seed,
    threads,
    onStart,
  });
  clearInterval(poll);
  if (error) throw new Error(`${instance.name}: ${error}`);
  const figures = {
    gap: 100 * (length / instance.optimum - 1),
    megabytes: megabytes || NaN,
    overrun: seconds - cutoff,
  };
  const target = cutoff === TARGET_CUTOFF && threads === 1 ? TARGETS[instance.name] : undefined;
  return [
    ...[instance.name, chosen, length, `${figures.gap.toFixed(3)}%`, `${figures.megabytes.toFixed(0)} MB`],
    ...[`${figures.overrun.toFixed(2)} s`, target ? `${target.text}: ${verdict(target.test(figures))}` : ""],
  ];
}

async function tspfolio(build, args) {
  const outcome = await timeProcess([...build.command, ...args], { limit: 60 });
  if (outcome.exitCode !== 0) throw new Error(describeCrash(outcome));
  return outcome.stdout;
}

/** The median over cold processes of the time for all feature groups, on uniform points. */
async function featureSeconds(build, size) {
  const file = join(scratchFolder(), "uniform.tsp");
  await tspfolio(build, ["generate", "uniform", "--size", String(size), "--out", file]);
  const totals = [];
  while (totals.length < FEATURE_REPEATS) {
    const { seconds } = JSON.parse(await tspfolio(build, ["features", file, "--json"]));
    totals.push(Object.values(seconds).reduce((sum, part) => sum + part));
  }
  return totals.sort((a, b) => a - b)[FEATURE_REPEATS >> 1];
}

program
  .option("--instances <names>", "from the public data", list, Object.keys(TARGETS))
  .option("--solver <id>", "the solver", "auto")
  .option("--cutoff <seconds>", "for each instance", positive, TARGET_CUTOFF)
  .option("--seed <seed>", "the seed", count, 1)
  .option("--threads <count>", "threads", count, 1)
  .addOption(buildOption())
  .action(async (options) => {
    const build = freezeBuild(options.build);
    const rows = [];
    for (const instance of options.instances.map(findInstance)) rows.push(await solveRow(build, instance, options));
    console.log(`One run at a time, cutoff ${options.cutoff} s. ${MACHINE}.\n`);
    console.log(markdownTable(["instance", "solver", "length", "gap", "peak memory", "overrun", "target"], rows));

    const [small, large] = [
      await featureSeconds(build, FEATURE_SIZES[0]),
      await featureSeconds(build, FEATURE_SIZES[1]),
    ];
    console.log(
      `\nFeatures take ${small.toFixed(3)} s at ${FEATURE_SIZES[0]} cities and ${large.toFixed(3)} s at ${FEATURE_SIZES[1]}: ` +
        `${(large / small).toFixed(1)}× (at most ${FEATURE_GROWTH}×: ${verdict(large <= FEATURE_GROWTH * small)}).`,
    );
  });
await runScript(program);
