// Our solvers and the native peers side by side: npm run bench -- --help
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Option, program } from "commander";
import { isPeer, PEERS, programOf, timePeer } from "./speed/peers.js";
import { record } from "./speed/record.js";
import { readResults } from "./speed/results.js";
import { OTHER_BUILD, parseEntry } from "./speed/scores.js";
import { summarise } from "./speed/summary.js";
import { buildOption, freezeBuild, solveEntry } from "./support/build.js";
import { findInstance, sampleOf, smallSuite, speedSuite, TIED_INSTANCES } from "./support/data.js";
import { count, list, positive, runScript, scratchFolder } from "./support/script.js";
import { resultsFile, runSideBySide, USUAL_JOBS } from "./support/side-by-side.js";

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

function peerEntry(id, cutoff, scratch) {
  const build = createHash("sha256")
    .update(readFileSync(programOf(id)))
    .digest("hex")
    .slice(0, 8);
  return { label: id, build, time: (instance, seed) => timePeer(id, instance, { cutoff, seed, scratch }) };
}

function measure(name, options) {
  const suite = SUITES[options.suite];
  const { cutoff = suite.cutoff, seeds = suite.seeds, jobs, redo } = options;
  const solvers = availableSolvers(options.solvers, suite.solvers);
  const instances = options.instances?.map(findInstance) ?? suite.draw(options);
  const build = solvers.every(isPeer) ? undefined : freezeBuild(options.build);
  const scratch = scratchFolder();
  const entries = solvers.map((id) =>
    isPeer(id) ? peerEntry(id, cutoff, scratch) : solveEntry(id, build, { ...parseEntry(id), cutoff }),
  );
  if (options.against) entries.push(solveEntry(OTHER_BUILD, freezeBuild(options.against), { solver: "auto", cutoff }));
  return runSideBySide({ name, settings: { suite: options.suite, cutoff }, instances, entries, seeds, jobs, redo });
}

program
  .name("npm run bench --")
  .description("Times our solvers and the native peers to the optimum. The same command resumes.")
  .addOption(new Option("--suite <name>", "quick takes five minutes").choices(Object.keys(SUITES)).default("speed"))
  .option("--solvers <ids>", `of ${SUITES.speed.solvers.join(", ")}; ID@N runs on N threads`, list)
  .option("--instances <names>", "in place of the suite's, such as pr1002,ecj2018/rue-500-1", list)
  .option("--seeds <count>", "runs of each solver on each instance (3, quick 2)", count)
  .option("--cutoff <seconds>", "for each run (30, quick 10)", positive)
  .option("--jobs <count>", "cores to fill", count, USUAL_JOBS)
  .option("--sample <count>", "instances in the tuning and hold-out suites", count, 60)
  .option("--sample-seed <seed>", "which sample", count, 1)
  .addOption(buildOption())
  .option("--against <folder>", `another dist folder, whose plain solve runs beside ours as ${OTHER_BUILD}`)
  .option("--name <name>", "the results go to bench/results/NAME.jsonl (default: the suite's name)")
  .option("--redo <ids>", "drop these solvers' earlier runs first", list)
  .option("--summary", "run nothing, and summarise the runs so far")
  .option("--record", "put the runs in bench/runs.csv, in place of those of the same name")
  .action(async (options) => {
    const name = options.name ?? options.suite;
    if (!options.summary) await measure(name, options);
    const { settings, runs } = readResults(resultsFile(name));
    if (options.record) record(name, settings.cutoff, runs);
    const shown = (run) => !options.summary || !options.solvers || options.solvers.includes(run.solver);
    console.log(summarise({ settings, runs: runs.filter(shown) }));
  });
await runScript(program);
