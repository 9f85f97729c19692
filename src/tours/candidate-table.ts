import type { Graph } from "../instances/graph.js";
import type { LinkedTour } from "./linked-tour.js";

/** The mean list length that the table has room for. */
const ARCS_PER_NODE = 40;

export type CandidateTable = ReturnType<typeof createCandidateTable>;

/** The edges that a move may add, with their costs. The arrays are refilled, never replaced, so kernels can bind them. */
export function createCandidateTable({ size, cost }: LinkedTour) {
  const start = new Int32Array(size + 1);
  const node = new Int32Array(ARCS_PER_NODE * size);
  const arcCost = new Float64Array(ARCS_PER_NODE * size);
  /** The least cost of each arc and those after it in its list, so that a scan can stop early. */
  const leastFrom = new Float64Array(ARCS_PER_NODE * size);

  /** Copies one node's list to its place, which follows that of the node before. */
  function fillList(a: number, listed: Int32Array, from: number, to: number): void {
    start[a + 1] = start[a] + to - from;
    for (let arc = start[a + 1] - 1, least = Number.POSITIVE_INFINITY; arc >= start[a]; arc--) {
      node[arc] = listed[from + arc - start[a]];
      arcCost[arc] = cost(a, node[arc]);
      if (arcCost[arc] < least) least = arcCost[arc];
      leastFrom[arc] = least;
    }
  }

  return {
    leastFrom,
    start,
    node,
    arcCost,
    fill({ start: first, node: listed }: Graph): void {
      const longest = first[size] > node.length ? ARCS_PER_NODE : size;
      for (let a = 0; a < size; a++) fillList(a, listed, first[a], Math.min(first[a + 1], first[a] + longest));
    },
  };
}
