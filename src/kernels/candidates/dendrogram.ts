import { Floats, floats, Ints, identity, ints } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { ascendingOrder, keyOfLength } from "../core/sort";
import { NO_NODE } from "../problem/problem";
import { SpanningTree } from "./spanning-tree";

/**
 * The single-linkage clusters of a spanning tree. The nodes are the first clusters, and each edge, the shortest first,
 * merges two into the next. A cluster's moat is how much longer the edge that ends it is than the one that formed it.
 *
 *     length ↑    ┌────6────┐        moat of 4 = 9 − 1
 *          9      │       ┌─5─┐      moat of 5 = 9 − 2
 *        1, 2   ┌─4─┐     │   │
 *               0   1     2   3
 */
export class Dendrogram {
  /** The cluster that each is merged into, which has a higher number. The last is the root, and has none. */
  readonly above: Ints;
  readonly moat: Floats;

  constructor(tree: SpanningTree) {
    const nodes = tree.order.length;
    const above = ints(2 * nodes - 1, NO_NODE);
    const moat = floats(2 * nodes - 1);
    const key = ints(nodes);
    for (let node = 0; node < nodes; node++) key[node] = keyOfLength(tree.cost[node]);
    const byLength = ascendingOrder(key);
    const sets = new DisjointSets(nodes);
    const clusterOfSet = identity(nodes);
    for (let index = 0, merged = nodes; index < nodes; index++) {
      const node = byLength[index];
      if (tree.parent[node] === NO_NODE) continue;
      const length = max(0.0, tree.cost[node]);
      for (let side = 0; side < 2; side++) {
        const cluster = clusterOfSet[sets.find(side ? tree.parent[node] : node)];
        above[cluster] = merged;
        moat[cluster] += length;
      }
      sets.join(node, tree.parent[node]);
      clusterOfSet[sets.find(node)] = merged;
      moat[merged++] = -length;
    }
    this.above = above;
    this.moat = moat;
  }
}
