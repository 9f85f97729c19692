import { floats, identity, ints } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { EdgeCounts } from "../core/edge-counts";
import { Graph } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { nodeSearch } from "./neighbours";
import { NO_NODE, Problem } from "./problem";

/** Joins the nodes below `count` that the graph connects without the others, and gives the number of components. */
function joinComponents(graph: Graph, count: i32, sets: DisjointSets): i32 {
  let components = count;
  for (let a = 0; a < count; a++) {
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      if (graph.node[arc] < count && sets.join(a, graph.node[arc])) components--;
    }
  }
  return components;
}

/** Adds to `edges` the shortest that join the components among the first `count` nodes (Borůvka's method). */
function addBridges(problem: Problem, sets: DisjointSets, components: i32, count: i32, edges: EdgeCounts): void {
  const search = nodeSearch(problem, identity(count));
  const found = new Shortlist(1);
  const group = ints(count);
  // The groups in the order of their first nodes, and the shortest edge out of each.
  const groups = ints(components);
  const from = ints(count);
  const to = ints(count);
  const key = floats(count);
  while (components > 1) {
    for (let node = 0; node < count; node++) group[node] = sets.find(node);
    search.setGroups(group);
    from.fill(NO_NODE);
    let listed = 0;
    for (let node = 0; node < count; node++) {
      const own = group[node];
      if (from[own] === NO_NODE) groups[listed++] = own;
      found.clear(from[own] === NO_NODE ? Infinity : key[own]);
      search.search(node, found);
      if (found.count === 0) continue;
      from[own] = node;
      to[own] = found.items[0];
      key[own] = found.keys[0];
    }
    for (let index = 0; index < listed; index++) {
      const own = groups[index];
      if (!sets.join(from[own], to[own])) continue;
      edges.add(from[own], to[own]);
      components--;
    }
  }
}

/** The graph made undirected, unless it is, and connected on its first `count` nodes. */
export function connected(problem: Problem, graph: Graph, count: i32, isUndirected: bool): Graph {
  const sets = new DisjointSets(count);
  const components = joinComponents(graph, count, sets);
  if (components <= 1 && isUndirected) return graph;
  const edges = new EdgeCounts(problem.size);
  edges.addGraph(graph);
  if (components > 1) addBridges(problem, sets, components, count, edges);
  return edges.toGraph();
}
