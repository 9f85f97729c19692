import type { Problem } from "../instances/problem.js";
import { Engine, type EngineSettings } from "./engine.js";
import { instantiate } from "./instantiate.js";
import { type ProblemKernels, READERS } from "./kernels.js";

/** A new memory has to be touched page by page, and an old one waits long for the garbage collector. */
const spare: ProblemKernels[] = [];
const MOST_SPARE = 4;
/** The memory of a larger problem, of more than a few megabytes, is not worth holding on to. */
const SPARE_UP_TO = { points: 2000, matrix: 700 };

/** An engine with a memory of its own, which goes when the engine does. Any number can live in one thread. */
export const createEngine = (problem: Problem, seed = 1, settings?: EngineSettings): Engine =>
  new Engine(spare.pop() ?? instantiate<ProblemKernels>(READERS), problem, seed, settings);

/** Leaves an engine's memory to a later one. */
export function releaseEngine(engine: Engine): void {
  const { size, geometry } = engine.problem;
  const kernels = engine.vacate();
  const isSmall = size <= SPARE_UP_TO[geometry.metric === "EXPLICIT" ? "matrix" : "points"];
  if (isSmall && spare.length < MOST_SPARE) spare.push(kernels);
}

/** Gives `work` an engine for as long as it runs. */
export function withEngine<Result>(problem: Problem, work: (engine: Engine) => Result): Result {
  const engine = createEngine(problem);
  const result = work(engine);
  releaseEngine(engine);
  return result;
}

/** Gives a function that makes one engine after another in the same memory, each with the next seed. */
export function engineSeries(seed: number): (problem: Problem, settings?: EngineSettings) => Engine {
  let latest: Engine | undefined;
  let next = seed;
  return (problem, settings) => {
    next++;
    latest = latest ? new Engine(latest.vacate(), problem, next, settings) : createEngine(problem, next, settings);
    return latest;
  };
}
