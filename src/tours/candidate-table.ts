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
  return {
    leastFrom,
    start,
    node,
    arcCost,
    fill(graph: Graph): void {
      const longest = graph.start[size] > node.length ? ARCS_PER_NODE : size;
      for (let a = 0, arcs = 0; a < size; start[++a] = arcs) {
        const end = Math.min(graph.start[a + 1], graph.start[a] + longest);
        for (let arc = graph.start[a]; arc < end; arc++) {
          node[arcs] = graph.node[arc];
          arcCost[arcs++] = cost(a, graph.node[arc]);
        }
        for (let arc = arcs - 1, least = Number.POSITIVE_INFINITY; arc >= start[a]; arc--) {
          if (arcCost[arc] < least) least = arcCost[arc];
          leastFrom[arc] = least;
        }
      }
    },
  };
}
