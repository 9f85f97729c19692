import { DisjointSets } from "../core/disjoint-sets.js";
import { Shortlist } from "../core/shortlist.js";
import type { Graph } from "./graph.js";
import { KdTree } from "./kd-tree.js";
import { costFunction, type Problem } from "./problem.js";

/** Metrics that the k-d tree only approximates: it fetches more neighbours than asked for, to be ranked by cost. */
const NOT_EUCLIDEAN = /^(MAN|MAX|XRAY)/;

type NeighbourSearch = Pick<KdTree, "search" | "setGroups">;

function neighbourSearch(problem: Problem, members: Int32Array): NeighbourSearch {
  if (problem.geometry.metric !== "EXPLICIT") return new KdTree(problem.geometry, members);
  const cost = costFunction(problem);
  let group: Int32Array | undefined;
  return {
    setGroups(labels) {
      group = labels;
    },
    search(query, found) {
      // Starting after the query spreads ties over all nodes; otherwise every list would hold the same few.
      for (let step = 0, index = query % members.length; step < members.length; step++) {
        const other = members[index];
        if (++index === members.length) index = 0;
        if (group ? group[other] !== group[query] : other !== query) found.offer(other, cost(query, other));
      }
    },
  };
}

/**
 * For each of `members` (in ascending order), its `count` nearest among them, nearest first. A depot among the members
 * leads every list and has none of its own.
 */
export function nearestAmong(problem: Problem, members: Int32Array, count: number): Graph {
  const hasDepot = members[members.length - 1] === problem.depot;
  const placed = hasDepot ? members.subarray(0, -1) : members;
  const cost = costFunction(problem);
  const rerank = NOT_EUCLIDEAN.test(problem.geometry.metric);
  const search = neighbourSearch(problem, placed);
  const nearest = new Shortlist(count);
  const fetched = rerank ? new Shortlist(3 * count) : nearest;
  const start = new Int32Array(problem.size + 1);
  const node = new Int32Array(placed.length * (count + 1));
  let arcs = 0;
  for (let a = 0, index = 0; a < problem.size; start[++a] = arcs) {
    if (index === placed.length || placed[index] !== a) continue;
    index++;
    fetched.clear();
    search.search(a, fetched);
    if (rerank) {
      nearest.clear();
      for (let rank = 0; rank < fetched.count; rank++) nearest.offer(fetched.items[rank], cost(a, fetched.items[rank]));
    }
    if (hasDepot) node[arcs++] = problem.size - 1;
    for (let rank = 0; rank < nearest.count; rank++) node[arcs++] = nearest.items[rank];
  }
  return { start, node: node.subarray(0, arcs) };
}

/** Each node's `count` nearest, nearest first. */
export function nearestNeighbours(problem: Problem, count: number): Graph {
  const all = new Int32Array(problem.size).map((_, node) => node);
  return nearestAmong(problem, all, count);
}

/** The shortest edges that join the components of `graph` on its first `count` nodes, as pairs (Borůvka's method). */
export function bridges(problem: Problem, graph: Graph, count = problem.depot ?? problem.size): number[] {
  const members = new Int32Array(count).map((_, node) => node);
  const sets = new DisjointSets(members.length);
  let components = members.length;
  for (const a of members) {
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      if (graph.node[arc] < count && sets.join(a, graph.node[arc])) components--;
    }
  }
  const edges: number[] = [];
  if (components <= 1) return edges;
  const search = neighbourSearch(problem, members);
  const found = new Shortlist(1);
  while (components > 1) {
    const group = members.map((node) => sets.find(node));
    const shortest = new Map<number, { from: number; to: number; key: number }>();
    search.setGroups(group);
    for (const from of members) {
      found.clear(shortest.get(group[from])?.key);
      search.search(from, found);
      if (found.count > 0) shortest.set(group[from], { from, to: found.items[0], key: found.keys[0] });
    }
    for (const { from, to } of shortest.values()) {
      if (!sets.join(from, to)) continue;
      edges.push(from, to);
      components--;
    }
  }
  return edges;
}
