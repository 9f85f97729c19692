import type { Problem } from "../instances/problem.js";
import { encodeProblem } from "./encode-problem.js";
import type { Engine } from "./engine.js";
import { instantiate, type Readers } from "./instantiate.js";
import type { Argument } from "./memory.js";

interface Kernels extends Omit<Engine, "problem" | "turnTo" | "release" | "advance"> {
  setProblem(...values: Argument[]): void;
  advance(): number;
}

const READERS: Readers<Kernels> = {
  spaceFillingTour: "ints",
  greedyTour: "ints",
  boruvkaTour: "ints",
  partition: "ints",
  randomTour: "ints",
  directedTour: "ints",
  neighbourWalk: "ints",
  exactTour: "ints",
  partitionCrossover: "ints",
  absorb: "ints",
  assemble: "ints",
  currentTour: "ints",
  bestOfRun: "ints",
  fittestTour: "ints",
  quickTour: "ints",
  ascentPenalties: "floats",
  assignmentPenalties: "floats",
  arcCosts: "floats",
  costsToRank: "floats",
  pairCosts: "floats",
  tourEdgeCosts: "floats",
  nearestNeighbours: "graph",
  surroundings: "graph",
  connect: "graph",
  pooledEdges: "graph",
  rankByFrequency: "graph",
  alphaNearest: "graph",
  spanningTree: "tree",
};

/** A new instance has to touch its memory page by page, and an old one waits long for the garbage collector. */
const spare: Kernels[] = [];
const MOST_SPARE = 4;
/** The memory of a larger problem is not worth holding on to. */
const SPARE_UP_TO = { points: 2000, matrix: 700 };

function engineOn(kernels: Kernels, problem: Problem, seed: number): Engine {
  kernels.setProblem(...encodeProblem(problem));
  kernels.reseed(seed);
  return {
    ...kernels,
    problem,
    turnTo: (next, nextSeed) => engineOn(kernels, next, nextSeed),
    release() {
      const isSmall = problem.size <= SPARE_UP_TO[problem.geometry.metric === "EXPLICIT" ? "matrix" : "points"];
      if (isSmall && spare.length < MOST_SPARE) spare.push(kernels);
    },
    advance: () => kernels.advance() !== 0,
  };
}

/** An engine with a memory of its own, which goes when the engine does. Any number can live in one thread. */
export const createEngine = (problem: Problem, seed = 1): Engine =>
  engineOn(spare.pop() ?? instantiate<Kernels>(READERS), problem, seed);

/** Gives `work` an engine for as long as it runs. */
export function withEngine<Result>(problem: Problem, work: (engine: Engine) => Result): Result {
  const engine = createEngine(problem);
  const result = work(engine);
  engine.release();
  return result;
}
