// tspfolio-eax: our EAX as a program of its own, for a user or for a solve.
import { setImmediate } from "node:timers/promises";
import { InputError, messageOf } from "../core/errors.js";
import { SLICE_MILLISECONDS } from "../core/time-slices.js";
import { advanceFor } from "../engine/steps.js";
import { DEFAULT_SIZES, formatEaxTour, JOB_FLAG, NO_TARGET } from "../running/programs/eax-protocol.js";
import { serve } from "../running/threads/serve.js";
import { restartedEax } from "../solvers/eax/eax.js";
import type { SearchEnd } from "../solvers/search/search.js";
import { exitNow } from "./exit.js";

const USAGE = "usage: tspfolio-eax FILE [POPULATION [CHILDREN [TARGET [SECONDS [SEED]]]]]";
const ARGUMENTS = [
  { name: "POPULATION", least: 2, usual: DEFAULT_SIZES.population },
  { name: "CHILDREN", least: 1, usual: DEFAULT_SIZES.children },
  { name: "TARGET", least: NO_TARGET, usual: NO_TARGET },
  { name: "SECONDS", least: 0, usual: 60 },
  { name: "SEED", least: 0, usual: 1 },
];
const TERMINATED = 15;

function parseNumbers(words: string[]): number[] {
  if (words.length > ARGUMENTS.length) throw new InputError(USAGE);
  return ARGUMENTS.map(({ name, least, usual }, at) => {
    const word = words[at] ?? String(usual);
    if (/^-?\d{1,16}$/.test(word) && Number(word) >= least) return Number(word);
    throw new InputError(`${name} must be a whole number from ${least} up, not "${word}"`);
  });
}

/** Takes orders from the process that has started this one, until that is gone. */
function serveParent(): void {
  process.on(
    "message",
    serve(restartedEax, (reply) => process.send?.(reply, () => {})),
  );
  process.on("disconnect", () => exitNow(0));
}

/** Solves a file, and talks as GA-EAX-restart does. */
async function solveFile(file: string, words: string[]): Promise<void> {
  const [population, children, target, seconds, seed] = parseNumbers(words);
  const parent = process.ppid;
  const { readInstance } = await import("../formats/instance-file.js");
  const { reduce } = await import("../instances/reduction/reduce.js");
  const { tourLength } = await import("../instances/distance.js");
  const instance = await readInstance(file);
  const { problem, costWithin, toCities } = reduce(instance);
  for (const name of ["SIGTERM", "SIGINT"]) {
    process.on(name, () => {
      process.exitCode = TERMINATED;
    });
  }
  process.stdout.write("Initialization ...\n");

  let best: Int32Array = new Int32Array(0);
  const steps = restartedEax({ population, children })(problem, {
    ...{ seed, stopWhenConverged: false, target: target === NO_TARGET ? undefined : costWithin(target) },
    onTour(tour) {
      best = tour;
    },
    onBound() {},
  });
  let end: SearchEnd | undefined;
  while (!end) {
    end = advanceFor(steps, SLICE_MILLISECONDS);
    // Signals arrive only between turns of the event loop.
    await setImmediate();
    if (process.ppid !== parent) return;
    if (process.exitCode === TERMINATED || performance.now() > 1000 * seconds) end ??= "stopped";
  }
  const cities = toCities(best);
  process.stdout.write(formatEaxTour(cities, tourLength(instance, cities)));
  process.stdout.write(end === "target" ? "Successful\n" : "Unsuccessful\n");
}

export async function main([file, ...words]: string[]): Promise<void> {
  process.stdout.on("error", () => exitNow(1));
  try {
    if (file === "--help") process.stdout.write(`${USAGE}\n`);
    else if (file === JOB_FLAG && process.send) serveParent();
    else if (file === undefined) throw new InputError(USAGE);
    else await solveFile(file, words);
  } catch (error) {
    process.stderr.write(`tspfolio-eax: ${messageOf(error)}\n`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
