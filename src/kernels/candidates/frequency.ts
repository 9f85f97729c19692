import { Graph, GraphBuilder } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { Problem } from "../problem/problem";

/** Every free edge of a graph whose values are counts, the most frequent first. */
export function byFrequency(problem: Problem, counted: Graph): Graph {
  const graph = new GraphBuilder(problem.size, counted.node.length);
  for (let a = 0; a < problem.size; a++) {
    const ranked = new Shortlist(counted.start[a + 1] - counted.start[a]);
    for (let arc = counted.start[a]; arc < counted.start[a + 1]; arc++) {
      if (!problem.isFixed(a, counted.node[arc])) ranked.offer(counted.node[arc], -counted.value[arc]);
    }
    for (let rank = 0; rank < ranked.count; rank++) graph.add(ranked.items[rank]);
    graph.endListOf(a);
  }
  return graph.build();
}
