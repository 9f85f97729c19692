import { Floats, Ints, ints, resized } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { Graph } from "../core/graph";

function setSizes(sets: DisjointSets, size: i32): Ints {
  const members = ints(size);
  for (let item = 0; item < size; item++) members[sets.find(item)] += 1;
  let count = 0;
  for (let item = 0; item < size; item++) if (members[item] > 0) members[count++] = members[item];
  return resized(members, count);
}

export function weakComponents(graph: Graph, count: i32): Ints {
  const sets = new DisjointSets(graph.size);
  for (let a = 0; a < graph.size; a++) {
    const end = min(graph.start[a + 1], graph.start[a] + count);
    for (let arc = graph.start[a]; arc < end; arc++) sets.join(a, graph.node[arc]);
  }
  return setSizes(sets, graph.size);
}

export function treeComponents(parent: Ints, cost: Floats, longest: f64): Ints {
  const sets = new DisjointSets(parent.length);
  for (let node = 0; node < parent.length; node++) {
    if (parent[node] >= 0 && cost[node] <= longest) sets.join(node, parent[node]);
  }
  return setSizes(sets, parent.length);
}

/** Tarjan's method, without recursion. A node's number is its place in `open`, from 1; 0 means not yet seen. */
export function strongComponents(graph: Graph, count: i32): Ints {
  const size = graph.size;
  const number = ints(size);
  const lowest = ints(size);
  const nextArc = resized(graph.start, size);
  const open = ints(size);
  const path = ints(size);
  const sizes = ints(size);
  let opened = 0;
  let found = 0;
  for (let root = 0; root < size; root++) {
    path[0] = root;
    for (let depth = i32(number[root] === 0); depth > 0; ) {
      const a = path[depth - 1];
      if (number[a] === 0) {
        open[opened++] = a;
        number[a] = opened;
        lowest[a] = opened;
      }
      const end = min(graph.start[a + 1], graph.start[a] + count);
      let arc = nextArc[a];
      for (; arc < end && number[graph.node[arc]] !== 0; arc++) lowest[a] = min(lowest[a], lowest[graph.node[arc]]);
      nextArc[a] = arc;
      if (arc < end) {
        path[depth++] = graph.node[arc];
        continue;
      }
      depth--;
      if (lowest[a] < number[a]) continue;
      sizes[found++] = opened - number[a] + 1;
      while (opened >= number[a]) lowest[open[--opened]] = i32.MAX_VALUE;
    }
  }
  return resized(sizes, found);
}

export function arcsListedIn(graph: Graph, lists: Graph, count: i32): Ints {
  const isListed = ints(graph.node.length);
  for (let a = 0; a < graph.size; a++) {
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      isListed[arc] = i32(lists.lists(a, graph.node[arc], count) || lists.lists(graph.node[arc], a, count));
    }
  }
  return isListed;
}
