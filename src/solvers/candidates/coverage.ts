import { isFixed } from "../../instances/fixed-edges.js";
import { type Graph, hasArc } from "../../instances/graph.js";
import type { Problem } from "../../instances/problem.js";

export type Edge = [number, number];

/** Each edge of a candidate graph once, whether one end lists it or both. */
export function candidateEdges(graph: Graph): Edge[] {
  const { start, node } = graph;
  const edges: Edge[] = [];
  for (let a = 0; a + 1 < start.length; a++) {
    for (const b of node.subarray(start[a], start[a + 1])) {
      if (a < b || !hasArc(graph, b, a)) edges.push([Math.min(a, b), Math.max(a, b)]);
    }
  }
  return edges;
}

/** The edges of a tour, in its order, that neither end lists as a candidate. A fixed edge needs no listing. */
export function missingEdges(problem: Problem, graph: Graph, tour: Int32Array): Edge[] {
  const edges = Array.from(tour, (a, index): Edge => [a, tour[(index + 1) % tour.length]]);
  return edges.filter(([a, b]) => a !== b && !hasArc(graph, a, b) && !hasArc(graph, b, a) && !isFixed(problem, a, b));
}
