import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import type { Hints } from "../solvers/search/search.js";
import type { Survey } from "./survey.js";

/** The same lists for the same cities, under their own numbers. */
function renumbered({ start, node }: Graph, source: Int32Array): Graph {
  const graph = { start: new Int32Array(start.length), node: new Int32Array(node.length) };
  for (let a = 0; a < source.length; a++) graph.start[source[a] + 1] = start[a + 1] - start[a];
  for (let a = 0; a < source.length; a++) graph.start[a + 1] += graph.start[a];
  for (let a = 0; a < source.length; a++) {
    for (let arc = start[a], to = graph.start[source[a]]; arc < start[a + 1]; arc++)
      graph.node[to++] = source[node[arc]];
  }
  return graph;
}

/** What a solver can take over from the features, where they have seen all of the very problem that it gets. */
export function hintsFrom({ instance, patches }: Survey, { size, fixed, kind }: Problem): Hints | undefined {
  const [patch] = patches.done ?? [];
  if (patch?.size !== size || size !== instance.dimension || fixed || kind === "path") return undefined;
  const { source, neighbours, tree, tours } = patch;
  // Each city lists its parent, but for the root, which is city 0.
  const parents = tree.done && {
    start: new Int32Array(size + 1).map((_, at) => Math.max(0, at - 1)),
    node: tree.done.parent.subarray(1),
  };
  return {
    nearest: neighbours.done && renumbered(neighbours.done, source),
    tree: parents && renumbered(parents, source),
    tours: tours.done?.map((tour) => tour.map((city) => source[city])),
  };
}
