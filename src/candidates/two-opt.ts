import type { Random } from "../core/random.js";
import { type Graph, graphFromLists, tourPairs, unionGraph } from "../instances/graph.js";
import { nearestNeighbours } from "../instances/neighbours.js";
import type { Problem } from "../instances/problem.js";
import { isFixed } from "../tours/fixed-edges.js";
import { type Optimiser, THREE_OPT, TWO_OPT } from "../tours/optimiser.js";
import { keepFixedEdges } from "../tours/walk.js";

const NEIGHBOURS = 20;

/** Gives a function that draws a 2-opt optimum from a random tour. The optimiser must not be used in between. */
export function createTwoOptTours(problem: Problem, optimiser: Optimiser): (random: Random) => Int32Array {
  optimiser.useCandidates(nearestNeighbours(problem, NEIGHBOURS));
  // No 2-opt move keeps the direction of an asymmetric tour; the smallest move that does has three edges.
  const neighbourhood = problem.forbiddenCost === undefined ? TWO_OPT : THREE_OPT;
  return (random) => optimiser.optimise(keepFixedEdges(problem, random.permutation(problem.size)), neighbourhood);
}

/** Every free edge of the tours, both ways, the most frequent first. */
export function edgesByFrequency(problem: Problem, tours: Int32Array[]): Graph {
  const { start, node, count } = unionGraph(problem.size, tours.map(tourPairs));
  return graphFromLists(
    Array.from({ length: problem.size }, (_, a) =>
      Array.from({ length: start[a + 1] - start[a] }, (_, rank) => start[a] + rank)
        .sort((p, q) => count[q] - count[p])
        .map((arc) => node[arc])
        .filter((b) => !isFixed(problem, a, b)),
    ),
  );
}
