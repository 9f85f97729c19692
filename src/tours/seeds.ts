import type { Random } from "../core/random.js";
import { nearestNeighbours } from "../instances/neighbours.js";
import type { Problem } from "../instances/problem.js";
import { type Optimiser, THREE_OPT } from "./optimiser.js";
import { neighbourWalk } from "./walk.js";

/** Long lists find the edges between clusters, and cost little: a scan stops at the first edge too long to gain. */
const NEIGHBOURS = 30;
/** The chance that a walk passes over an open neighbour. */
const NOISE = 0.2;

/**
 * Gives a function that draws a first population: 3-opt optima, from noisy nearest-neighbour walks that fall back on
 * `order`. EAX needs half the generations from these that it needs from 2-opt optima. A draw needs the optimiser to itself.
 */
export function createSeeder(problem: Problem, optimiser: Optimiser, order: Int32Array) {
  const neighbours = nearestNeighbours(problem, NEIGHBOURS);

  return function* draw(count: number, random: Random): Generator<Int32Array, void> {
    optimiser.useCandidates(neighbours);
    for (let drawn = 0; drawn < count; drawn++) {
      yield optimiser.optimise(neighbourWalk(problem, neighbours, order, NOISE, random), THREE_OPT);
    }
  };
}
