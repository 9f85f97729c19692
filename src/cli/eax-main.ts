import { setImmediate } from "node:timers/promises";
import { deserialize } from "node:v8";
import { InputError, messageOf } from "../core/errors.js";
import { advanceFor } from "../engine/steps.js";
import { restartedEax } from "../solvers/eax/eax.js";
import { DEFAULT_SIZES, formatEaxTour, JOB_FLAG, NO_TARGET } from "../solvers/external/eax-protocol.js";
import type { SearchEnd } from "../solvers/search/search.js";
import { type Job, reportMilliseconds } from "../solvers/solver.js";

const USAGE = "usage: tspfolio-eax FILE [POPULATION [CHILDREN [TARGET [SECONDS [SEED]]]]]";
const ARGUMENTS = [
  { name: "POPULATION", least: 2, usual: DEFAULT_SIZES.population },
  { name: "CHILDREN", least: 1, usual: DEFAULT_SIZES.children },
  { name: "TARGET", least: NO_TARGET, usual: NO_TARGET },
  { name: "SECONDS", least: 0, usual: 60 },
  { name: "SEED", least: 0, usual: 1 },
];
const TERMINATED = 15;
const SIGN_OF_LIFE_MILLISECONDS = 1000;

/** A job, and how to talk about it. */
interface Conversation {
  job: Job;
  format(tour: Int32Array, cost: number): string;
  lastWord(end: SearchEnd): string;
}

function parseNumbers(words: string[]): number[] {
  if (words.length > ARGUMENTS.length) throw new InputError(USAGE);
  return ARGUMENTS.map(({ name, least, usual }, at) => {
    const word = words[at] ?? String(usual);
    if (/^-?\d{1,16}$/.test(word) && Number(word) >= least) return Number(word);
    throw new InputError(`${name} must be a whole number from ${least} up, not "${word}"`);
  });
}

async function withPortfolio(): Promise<Conversation> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return { job: deserialize(Buffer.concat(chunks)), format: formatEaxTour, lastWord: (end) => `End ${end}` };
}

async function withUser(file: string, target: number, seed: number): Promise<Conversation> {
  const { readInstance } = await import("../formats/instance-file.js");
  const { reduce } = await import("../instances/reduction/reduce.js");
  const { tourLength } = await import("../instances/distance.js");
  const instance = await readInstance(file);
  const { problem, costWithin, toCities } = reduce(instance);

  return {
    job: { problem, seed, stopWhenConverged: false, target: target === NO_TARGET ? undefined : costWithin(target) },
    format: (tour) => formatEaxTour(toCities(tour), tourLength(instance, toCities(tour))),
    lastWord: (end) => (end === "target" ? "Successful" : "Unsuccessful"),
  };
}

async function main([file, ...words]: string[]): Promise<void> {
  if (file === "--help") return void process.stdout.write(`${USAGE}\n`);
  if (file === undefined) throw new InputError(USAGE);
  const streams = words.includes(JOB_FLAG);
  const [population, children, target, seconds, seed] = parseNumbers(words.filter((word) => word !== JOB_FLAG));
  const parent = process.ppid;
  const { job, format, lastWord } = await (streams ? withPortfolio() : withUser(file, target, seed));
  for (const name of ["SIGTERM", "SIGINT"]) {
    process.on(name, () => {
      process.exitCode = TERMINATED;
    });
  }

  if (!streams) process.stdout.write("Initialization ...\n");

  let untold: [tour: Int32Array, cost: number] | undefined;
  let spokeAt = performance.now();
  const speak = () => {
    process.stdout.write(untold ? format(...untold) : "Working\n");
    untold = undefined;
    spokeAt = performance.now();
  };
  const onTour = (tour: Int32Array, cost: number) => {
    untold = [tour, cost];
  };
  const onBound = (bound: number) => streams && process.stdout.write(`Bound ${bound}\n`);
  const steps = restartedEax({ population, children })(job.problem, { ...job, team: undefined, onTour, onBound });
  let end: SearchEnd | undefined;
  while (!end) {
    end = advanceFor(steps, reportMilliseconds(job.problem));
    if (streams && (untold || performance.now() - spokeAt > SIGN_OF_LIFE_MILLISECONDS)) speak();
    // Signals arrive only between turns of the event loop.
    await setImmediate();
    if (process.ppid !== parent) return;
    if (process.exitCode === TERMINATED || performance.now() > 1000 * seconds) end ??= "stopped";
  }
  if (untold) speak();
  process.stdout.write(`${lastWord(end)}\n`);
}

process.stdout.on("error", () => process.exit(1));
main(process.argv.slice(2)).catch((error) => {
  process.stderr.write(`tspfolio-eax: ${messageOf(error)}\n`);
  process.exitCode = error instanceof InputError ? 2 : 1;
});
