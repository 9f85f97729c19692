// The loop of every timed comparison: interleaved, so that drift falls on all alike, and resumable.
import { availableParallelism } from "node:os";
import { keyOf, openResults, readResults } from "../speed/results.js";
import { inParallel } from "./process.js";
import { MACHINE, projectPath, seedsFor } from "./script.js";

export const USUAL_JOBS = Math.min(2, availableParallelism());
/** Runs on several threads wait until their cores are free, so they are gathered after this many instances. */
const INSTANCES_A_BLOCK = 6;

export const resultsFile = (name) => projectPath("bench/results", `${name}.jsonl`);

/** Seed by seed and instance by instance, the entries taking turns to go first. */
function interleave(instances, entries, seeds) {
  return seeds.flatMap((seed, round) =>
    instances
      .flatMap((instance, place) =>
        entries.map((_, turn) => {
          const { label, threads = 1, ...entry } = entries[(turn + place + round) % entries.length];
          const run = { instance: instance.name, solver: label, seed };
          return { ...entry, run, instance, threads, block: Math.floor(place / INSTANCES_A_BLOCK) };
        }),
      )
      .sort((a, b) => a.block - b.block || a.threads - b.threads),
  );
}

/**
 * Makes the runs that bench/results/NAME.jsonl lacks, and gives those of the entries. An entry has a `label`, the
 * `build` behind it, perhaps `threads` and the instances that it `takes`, and `time(instance, seed)`, which gives a run's outcome.
 */
export async function runSideBySide({ name, settings, instances, entries, seeds, jobs = USUAL_JOBS, redo }) {
  const builds = Object.fromEntries(entries.map(({ label, build }) => [label, build]));
  const results = openResults(resultsFile(name), { ...settings, jobs, machine: MACHINE }, builds, redo);
  const missing = interleave(instances, entries, seedsFor(seeds)).filter(
    ({ run, instance, takes }) => !results.finished.has(keyOf(run)) && (takes?.(instance) ?? true),
  );
  let done = 0;
  async function perform({ run, instance, build, time }) {
    const outcome = await time(instance, run.seed);
    const seconds = Number(outcome.seconds.toFixed(3));
    results.add({ ...run, ...outcome, seconds, build });
    const result = outcome.solved ? `${seconds} s` : (outcome.error ?? "unsolved");
    console.error(`${++done}/${missing.length} ${run.instance} ${run.solver} seed ${run.seed}: ${result}`);
  }
  await inParallel(missing, jobs, perform, ({ threads }) => threads);
  return readResults(resultsFile(name)).runs.filter(({ solver }) => solver in builds);
}
