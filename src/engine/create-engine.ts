import type { Problem } from "../instances/problem.js";
import { encodeProblem } from "./encode-problem.js";
import type { Engine } from "./engine.js";
import { instantiate, type Readers } from "./instantiate.js";
import type { Argument } from "./memory.js";

interface Kernels extends Omit<Engine, "problem" | "advance"> {
  setProblem(...values: Argument[]): void;
  advance(): number;
}

const READERS: Readers<Kernels> = {
  spaceFillingTour: "ints",
  greedyTour: "ints",
  randomTour: "ints",
  neighbourWalk: "ints",
  exactTour: "ints",
  partitionCrossover: "ints",
  absorb: "ints",
  currentTour: "ints",
  bestOfRun: "ints",
  fittestTour: "ints",
  quickTour: "ints",
  ascentPenalties: "floats",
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

/** An engine with a memory of its own, which goes when the engine does. Any number can live in one thread. */
export function createEngine(problem: Problem, seed = 1): Engine {
  const kernels = instantiate<Kernels>(READERS);
  kernels.setProblem(...encodeProblem(problem));
  kernels.reseed(seed);
  return { ...kernels, problem, advance: () => kernels.advance() !== 0 };
}
