// Times `tspfolio solve --prove` as whole processes, beside Concorde: node bench/proofs/commands.js --help
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Argument, program } from "commander";
import { formatTsplib } from "../../dist/index.js";
import { buildOption, freezeBuild } from "../support/build.js";
import { describeCrash, timeProcess, withPeakMemory } from "../support/process.js";
import { count, geometricMean, MACHINE, markdownTable, median, runScript, scratchFolder } from "../support/script.js";
import { runSideBySide } from "../support/side-by-side.js";
import { SUITES } from "./suites.js";

const USUAL_SUITES = ["tsplib", "asymmetric", "roads-100", "roads-200", "ecj-500", "ecj-1000"];
/** Below this many cities, either program's time is mostly its start. */
const COMPARED_FROM = 100;

/** A false proof ends the measurement. */
function checked({ name, optimum }, length) {
  if (optimum === undefined || length === optimum) return length;
  throw new Error(`${name}: proved ${length}, but the published optimum is ${optimum}`);
}

const ours = (build, cutoff) => ({
  label: "tspfolio",
  build: build.code,
  async time(instance, seed) {
    const flags = ["--prove", "--cutoff", cutoff, "--seed", seed, "--json"].map(String);
    const outcome = await withPeakMemory([...build.command, "solve", instance.file, ...flags], { limit: cutoff + 10 });
    const { seconds, megabytes } = outcome;
    if (outcome.exitCode !== 0) return { seconds, solved: false, error: describeCrash(outcome) };
    const { status, length, gap } = JSON.parse(outcome.stdout);
    const solved = status === "optimal";
    return { seconds, solved, megabytes, gap, length: solved ? checked(instance, length) : length };
  },
});

const concorde = (file, cutoff, scratch) => ({
  label: "Concorde",
  build: "native",
  async time(instance, seed) {
    const cwd = mkdtempSync(join(scratch, "concorde-"));
    const command = [resolve(file), "-x", "-s", String(seed), instance.file];
    const { seconds, stdout } = await timeProcess(command, { limit: cutoff, cwd });
    rmSync(cwd, { recursive: true });
    return { seconds, solved: Number(/^Optimal Solution: (\d+)/m.exec(stdout)?.[1]) === instance.optimum };
  },
});

async function instancesOf(suite, scratch) {
  const instances = [];
  for (const entry of SUITES[suite].instances()) {
    const instance = await entry.load();
    const file = entry.file ?? join(scratch, `${entry.name}.atsp`);
    if (!entry.file) writeFileSync(file, formatTsplib(instance));
    instances.push({ ...entry, file, cities: instance.dimension });
  }
  return instances;
}

function rowOf(suite, runs) {
  const seconds = runs.map((run) => run.seconds);
  const open = new Set(runs.filter(({ solved }) => !solved).map(({ instance }) => instance));
  const all = new Set(runs.map(({ instance }) => instance)).size;
  return [
    ...[suite, `${SUITES[suite].cutoff} s`, `${runs.filter(({ solved }) => solved).length} of ${runs.length}`],
    `${all - open.size} of ${all}`,
    ...[median(seconds), Math.max(...seconds)].map((time) => `${time.toFixed(2)} s`),
    `${Math.max(...runs.map(({ megabytes = 0 }) => megabytes))} MB`,
  ];
}

/** Over the runs that Concorde finishes, so that its failures do not flatter us. Ours count with the time that they took. */
function comparison(instances, runs) {
  const large = new Set(instances.filter(({ cities }) => cities >= COMPARED_FROM).map(({ name }) => name));
  const theirs = runs.filter(({ solver, instance }) => solver === "Concorde" && large.has(instance));
  const finished = theirs.filter(({ solved }) => solved);
  const own = finished.map((other) =>
    runs.find(
      ({ solver, instance, seed }) => solver !== other.solver && instance === other.instance && seed === other.seed,
    ),
  );
  const [mine, native] = [own, finished].map((some) => geometricMean(some.map(({ seconds }) => seconds)));
  const means = `${mine.toFixed(2)} s against ${native.toFixed(2)} s, a ratio of ${(mine / native).toFixed(2)}`;
  return `From ${COMPARED_FROM} cities on, Concorde finishes ${finished.length} of ${theirs.length} runs. Geometric means on those: ${means}.`;
}

program
  .description("The same command resumes. Concorde runs on the suite tsplib, if TSPFOLIO_CONCORDE_BIN names it.")
  .addArgument(new Argument("[suites...]", `by default ${USUAL_SUITES.join(", ")}`).choices(Object.keys(SUITES)))
  .option("--seeds <count>", "runs on each instance", count, 3)
  .addOption(buildOption())
  .action(async (suites, { seeds, build: dist }) => {
    const [build, scratch] = [freezeBuild(dist), scratchFolder()];
    const [rows, notes] = [[], []];
    for (const suite of suites.length > 0 ? suites : USUAL_SUITES) {
      const { cutoff } = SUITES[suite];
      const peer = suite === "tsplib" && process.env.TSPFOLIO_CONCORDE_BIN;
      const entries = [ours(build, cutoff), ...(peer ? [concorde(peer, cutoff, scratch)] : [])];
      const instances = await instancesOf(suite, scratch);
      const runs = await runSideBySide({ name: `proofs-${suite}`, settings: { cutoff }, instances, entries, seeds });
      rows.push(
        rowOf(
          suite,
          runs.filter(({ solver }) => solver === "tspfolio"),
        ),
      );
      if (peer) notes.push(comparison(instances, runs));
    }
    const header = ["suite", "cutoff", "runs proven", "instances, by every seed", "median", "slowest", "peak memory"];
    console.log([`${MACHINE}.`, markdownTable(header, rows), ...notes].join("\n\n"));
  });
await runScript(program);
