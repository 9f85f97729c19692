// Our solvers and the native peers side by side: npm run bench -- --help
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Option, program } from "commander";
import { isPeer, PEERS, programOf, timePeer } from "./speed/peers.js";
import { record } from "./speed/record.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { parseEntry } from "./speed/scores.js";
import { summarise } from "./speed/summary.js";
import { buildOption, freezeBuild, timeSolve } from "./support/build.js";
import { findInstance, sampleOf, smallSuite, speedSuite, TIED_INSTANCES } from "./support/data.js";
import { inParallel } from "./support/process.js";
import { count, list, MACHINE, positive, projectPath, runScript, scratchFolder, seedsFor } from "./support/script.js";

const OURS = ["auto", "auto@2", "hybrid", "lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed", "lkh-popmusic", "eax"];
const QUICK_INSTANCES = [
  ...["att532", "pr1002", "pcb1173", "d1291", "rl1304", "fl1400", "u1432"],
  ...["eax-friendly-1000-11", "eax-friendly-1000-141", "lkh-friendly-1000-174"],
];
const AGAINST_PEERS = { solvers: ["auto", ...Object.keys(PEERS)], seeds: 3, cutoff: 30 };

const SUITES = {
  speed: { ...AGAINST_PEERS, draw: speedSuite, solvers: [...OURS, ...Object.keys(PEERS)] },
  quick: {
    draw: () => QUICK_INSTANCES.map(findInstance),
    solvers: ["hybrid", "lkh-popmusic", "eax", "native-lkh-popmusic", "native-eax"],
    seeds: 2,
    cutoff: 10,
  },
  small: { ...AGAINST_PEERS, draw: smallSuite },
  ties: { ...AGAINST_PEERS, draw: () => TIED_INSTANCES.map(findInstance), solvers: ["auto", "native-eax"] },
  tuning: { ...AGAINST_PEERS, draw: ({ sample, sampleSeed }) => sampleOf("tuning", sample, sampleSeed) },
  "hold-out": { ...AGAINST_PEERS, draw: ({ sample, sampleSeed }) => sampleOf("hold-out", sample, sampleSeed) },
};

/** Runs on several threads wait until their cores are free, so they are gathered after this many instances. */
const INSTANCES_A_BLOCK = 6;

/** Seed by seed and instance by instance, the solvers taking turns to go first: drift then falls on all alike. */
function interleave(instances, solvers, seeds) {
  return seeds.flatMap((seed, round) =>
    instances
      .flatMap((instance, place) =>
        solvers.map((_, turn) => {
          const solver = solvers[(turn + place + round) % solvers.length];
          const block = Math.floor(place / INSTANCES_A_BLOCK);
          return { instance: instance.name, solver, seed, problem: instance, block, ...entryOf(solver) };
        }),
      )
      .sort((a, b) => a.block - b.block || a.threads - b.threads),
  );
}

function entryOf(id) {
  const { solver, threads } = parseEntry(id);
  return { member: solver, threads };
}

/** A missing peer is an error if it was asked for, and is otherwise left out. */
function availableSolvers(asked, usual) {
  return (asked ?? usual).filter((id) => {
    if (!isPeer(id) || programOf(id)) return true;
    const need = `${id} needs its program in ${PEERS[id].variable}`;
    if (asked) throw new Error(need);
    console.error(`left out: ${need}`);
    return false;
  });
}

function fingerprint(id, build) {
  if (!isPeer(id)) return parseEntry(id).solver === "auto" ? `${build.code}+${build.model}` : build.code;
  const executable = readFileSync(programOf(id));
  return createHash("sha256").update(executable).digest("hex").slice(0, 8);
}

async function measure(file, options) {
  const suite = SUITES[options.suite];
  const { cutoff = suite.cutoff, seeds = suite.seeds, jobs } = options;
  const solvers = availableSolvers(options.solvers, suite.solvers);
  const instances = options.instances?.map(findInstance) ?? suite.draw(options);
  const build = solvers.every(isPeer) ? undefined : freezeBuild(options.build);
  const builds = Object.fromEntries(solvers.map((id) => [id, fingerprint(id, build)]));
  const results = openResults(file, { suite: options.suite, cutoff, jobs, machine: MACHINE }, builds, options.redo);
  const missing = interleave(instances, solvers, seedsFor(seeds)).filter((run) => !results.finished.has(keyOf(run)));
  const scratch = scratchFolder();
  let done = 0;

  async function run({ instance, solver, seed, problem, member, threads }) {
    const outcome = isPeer(solver)
      ? await timePeer(solver, problem, { cutoff, seed, scratch })
      : await timeSolve(build, problem, { solver: member, threads, cutoff, seed });
    const seconds = Number(outcome.seconds.toFixed(3));
    results.add({ instance, solver, seed, ...outcome, seconds, build: builds[solver] });
    const result = outcome.solved ? `${seconds} s` : (outcome.error ?? "unsolved");
    console.error(`${++done}/${missing.length} ${instance} ${solver} seed ${seed}: ${result}`);
  }
  await inParallel(missing, jobs, run, ({ threads }) => threads);
}

program
  .name("npm run bench --")
  .description("Times our solvers and the native peers to the optimum. The same command resumes.")
  .addOption(new Option("--suite <name>", "quick takes five minutes").choices(Object.keys(SUITES)).default("speed"))
  .option("--solvers <ids>", `of ${SUITES.speed.solvers.join(", ")}; ID@N runs on N threads`, list)
  .option("--instances <names>", "in place of the suite's, such as pr1002,ecj2018/rue-500-1", list)
  .option("--seeds <count>", "runs of each solver on each instance (3, quick 2)", count)
  .option("--cutoff <seconds>", "for each run (30, quick 10)", positive)
  .option("--jobs <count>", "cores to fill", count, Math.min(2, availableParallelism()))
  .option("--sample <count>", "instances in the tuning and hold-out suites", count, 60)
  .option("--sample-seed <seed>", "which sample", count, 1)
  .addOption(buildOption())
  .option("--name <name>", "the results go to bench/results/NAME.jsonl (default: the suite's name)")
  .option("--redo <ids>", "drop these solvers' earlier runs first", list)
  .option("--summary", "run nothing, and summarise the runs so far")
  .option("--record", "put the runs in bench/runs.csv, in place of those of the same name")
  .action(async (options) => {
    const file = resolve(projectPath("bench/results"), `${options.name ?? options.suite}.jsonl`);
    if (!options.summary) await measure(file, options);
    const { settings, runs } = readResults(file);
    if (options.record) record(options.name ?? options.suite, settings.cutoff, runs);
    const shown = (run) => !options.summary || !options.solvers || options.solvers.includes(run.solver);
    console.log(summarise({ settings, runs: runs.filter(shown) }));
  });
await runScript(program);
