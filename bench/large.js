// Large instances beside the native peers: node bench/large.js --help
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Argument, program } from "commander";
import { drawChart } from "./large/chart.js";
import { CUTOFFS, runsOf, summarise } from "./large/figures.js";
import { runOurs } from "./large/ours.js";
import { PEERS, tracePeer } from "./large/peers.js";
import { filesIn, onEarth, referenceOf, SUBJECTS, sizeOf } from "./large/subjects.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { buildOption, freezeBuild } from "./support/build.js";
import { inParallel } from "./support/process.js";
import { count, list, MACHINE, projectPath, runScript, scratchFolder, seedsFor } from "./support/script.js";

const LONGEST = Math.max(...CUTOFFS);
const CHARTED = { instances: ["usa13509", "pla85900", "uniform-1000000-1"], cutoffs: [1, 5, 25] };
const GROWING = ["uniform-100000-1", "uniform-1000000-1"];
const GAP = 1.02;

const cutoffsFor = (instance) => [...CUTOFFS, ...(CHARTED.instances.includes(instance) ? CHARTED.cutoffs : [])];

/** Each gives the runs of one seed, as `{instance, solver, cores, run}`. */
const PARTS = {
  cutoffs: ({ instances, seed, fileOf, ours, scratch, longestOnly }) =>
    instances.flatMap((instance) => [
      ...Object.keys(PEERS)
        .filter((id) => process.env[PEERS[id].variable] && !(sizeOf(instance) > PEERS[id].mostCities))
        .map((solver) => ({
          ...{ instance, solver },
          run: async () => ({ trace: await tracePeer(solver, fileOf(instance), { seed, cutoff: LONGEST, scratch }) }),
        })),
      ...(longestOnly ? [LONGEST] : cutoffsFor(instance)).map((cutoff) => ({
        ...{ instance, solver: `cutoff ${cutoff}` },
        run: () => ours(fileOf(instance), { cutoff }),
      })),
    ]),

  threads: ({ instances, seed, fileOf, ours, file }) =>
    instances.map((instance) => ({
      ...{ instance, solver: "two threads", cores: 2 },
      run() {
        const alone = runsOf(readResults(file).runs, instance, `cutoff ${LONGEST}`).find((run) => run.seed === seed);
        if (!alone) throw new Error(`${instance}: the threads need the cutoffs first`);
        return ours(fileOf(instance), { cutoff: LONGEST, threads: 2, target: alone.length });
      },
    })),

  growth({ fileOf, ours, scratch }) {
    const toGap = (instance, file, flags, unit = 1) =>
      ours(file, { cutoff: LONGEST, target: GAP * unit * referenceOf(instance), ...flags });
    const [instance] = GROWING;
    const earth = onEarth(instance, scratch);
    return [
      ...GROWING.map((name) => ({ instance: name, solver: "gap", run: () => toGap(name, fileOf(name)) })),
      { instance, solver: "gap on the Earth", run: () => toGap(instance, earth.file, {}, earth.kilometres) },
      { instance, solver: "gap of a path", run: () => toGap(instance, fileOf(instance), { path: true }) },
    ].map((job) => ({ ...job, cores: 2 }));
  },
};

async function measure(file, parts, { instances, seeds, jobs, build: dist, redo, longestOnly }) {
  const [build, scratch] = [freezeBuild(dist), scratchFolder()];
  const fileOf = filesIn(scratch);
  for (const { variable } of Object.values(PEERS))
    if (!process.env[variable]) console.error(`left out: the peer in ${variable}`);
  for (const instance of instances) fileOf(instance);
  const all = seedsFor(seeds).flatMap((seed) => {
    const ours = (problem, flags) => runOurs(build, problem, { seed, ...flags }, scratch);
    return parts.flatMap((part) =>
      PARTS[part]({ instances, seed, fileOf, ours, scratch, file, longestOnly }).map((job) => ({ ...job, seed })),
    );
  });
  const own = [...new Set(all.map(({ solver }) => solver))].filter((solver) => !(solver in PEERS));
  const builds = Object.fromEntries(own.map((solver) => [solver, build.code]));
  const results = openResults(file, { jobs, machine: MACHINE }, builds, redo ? own : []);
  const missing = all.filter((job) => !results.finished.has(keyOf(job)));
  const perform = async ({ run, cores, ...job }) => {
    results.add({ ...job, ...(await run()), build: builds[job.solver] });
    console.error(`${keyOf(job)}: done`);
  };
  await inParallel(missing, jobs, perform, ({ cores = 1 }) => cores);
}

program
  .description("Length against time on large instances, beside linkern and native LKH. The same command resumes.")
  .addArgument(new Argument("[parts...]", "all by default").choices(Object.keys(PARTS)))
  .option("--instances <names>", "of TSPLIB, or recipes", list, SUBJECTS)
  .option("--seeds <count>", "runs of each kind", count, 3)
  .option("--jobs <count>", "cores to fill", count, Math.min(2, availableParallelism()))
  .addOption(buildOption())
  .option("--name <name>", "the results go to bench/results/NAME.jsonl", "large")
  .option("--longest-only", `only the cutoff of ${LONGEST} s, which is all that the threads need`)
  .option("--redo", "drop our earlier runs of these parts first")
  .option("--summary", "run nothing, and summarise the runs so far")
  .option("--chart <out.svg>", "draw length against time")
  .action(async (parts, options) => {
    const file = projectPath("bench/results", `${options.name}.jsonl`);
    if (!options.summary) await measure(file, parts.length > 0 ? parts : Object.keys(PARTS), options);
    console.log(summarise(readResults(file)));
    if (options.chart) writeFileSync(options.chart, drawChart(readResults(file).runs, CHARTED.instances));
  });
await runScript(program);
