import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import { createOneTrees, type OneTree } from "./one-tree.js";

/** Penalties are multiples of 1/64, so that penalised costs and their sums stay exact in doubles. */
const GRAIN = 64;
/** The first and last step, as shares of the mean tree edge. */
const FIRST_STEP = 0.2;
const LAST_STEP = 0.002;
const MOMENTUM = 0.5;

function meanEdge({ cost }: OneTree): number {
  const free = cost.filter(Number.isFinite);
  return free.reduce((sum, value) => sum + Math.abs(value), 0) / free.length;
}

/**
 * Held–Karp ascent on a sparse graph: subgradient steps push each node's degree in the minimum 1-tree towards two. The
 * steps shrink geometrically. Gives the 1-tree of the best penalties.
 */
export function ascend(problem: Problem, graph: Graph, iterations: number, from?: Float64Array): OneTree {
  const { size } = problem;
  const oneTree = createOneTrees(problem, graph);
  const penalty = new Float64Array(size);
  const direction = new Float64Array(size);
  const scale = meanEdge(oneTree(penalty));
  if (from) penalty.set(from);
  const exact = penalty.slice();
  const best = penalty.slice();
  let bestValue = Number.NEGATIVE_INFINITY;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const { degree, value } = oneTree(penalty);
    if (value > bestValue) {
      bestValue = value;
      best.set(penalty);
    }
    const step = scale * FIRST_STEP * (LAST_STEP / FIRST_STEP) ** (iteration / iterations);
    let isTour = true;
    for (let node = 0; node < size; node++) {
      if (degree[node] !== 2) isTour = false;
      direction[node] = MOMENTUM * direction[node] + (1 - MOMENTUM) * (degree[node] - 2);
      exact[node] += step * direction[node];
      penalty[node] = Math.floor(exact[node] * GRAIN + 0.5) / GRAIN;
    }
    if (isTour) break;
  }
  return oneTree(best);
}
