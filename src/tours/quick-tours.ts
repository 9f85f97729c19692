import type { Random } from "../core/random.js";
import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import { createOptimiser, THREE_OPT } from "./optimiser.js";
import { spaceFillingTour } from "./space-filling.js";
import { neighbourWalk } from "./walk.js";

const NOISE = 0.1;

/** Independent good tours: randomised nearest-neighbour walks, improved by 2-opt and Or-opt moves. */
export function quickTours(problem: Problem, neighbours: Graph, count: number, random: Random): Int32Array[] {
  const order = spaceFillingTour(problem);
  if (problem.size < 4) return Array.from({ length: count }, () => order.slice());
  const optimiser = createOptimiser(problem);
  optimiser.useCandidates(neighbours);
  return Array.from({ length: count }, () =>
    optimiser.optimise(neighbourWalk(problem, neighbours, order, NOISE, random), THREE_OPT),
  );
}
