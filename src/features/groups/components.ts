import { DisjointSets } from "../../core/disjoint-sets.js";
import type { Graph } from "../../instances/graph.js";
import { defineLocalGroup } from "../group.js";

/** The sizes of the strong components of the graph of each node's first `count` arcs (Tarjan, without recursion). */
export function strongComponents({ start, node }: Graph, count: number): number[] {
  const size = start.length - 1;
  const DONE = size + 1;
  // A node's number is its place in `open`, from 1; 0 means not yet seen.
  const number = new Int32Array(size);
  const lowest = new Int32Array(size);
  const nextArc = start.slice();
  const open: number[] = [];
  const path: number[] = [];
  const sizes: number[] = [];
  for (let root = 0; root < size; root++) {
    if (number[root] === 0) path.push(root);
    while (path.length > 0) {
      const a = path[path.length - 1];
      if (number[a] === 0) {
        number[a] = open.push(a);
        lowest[a] = number[a];
      }
      const end = Math.min(start[a + 1], start[a] + count);
      let arc = nextArc[a];
      for (; arc < end && number[node[arc]] !== 0; arc++) lowest[a] = Math.min(lowest[a], lowest[node[arc]]);
      nextArc[a] = arc;
      if (arc < end) {
        path.push(node[arc]);
        continue;
      }
      path.pop();
      if (lowest[a] < number[a]) continue;
      const members = open.splice(number[a] - 1);
      for (const member of members) lowest[member] = DONE;
      sizes.push(members.length);
    }
  }
  return sizes;
}

/** The sizes of the sets among the first `size` items. */
export function setSizes(sets: DisjointSets, size: number): Int32Array {
  const members = new Int32Array(size);
  for (let item = 0; item < size; item++) members[sets.find(item)]++;
  return members.filter((count) => count > 0);
}

function weakComponents({ start, node }: Graph, count: number): Int32Array {
  const size = start.length - 1;
  const sets = new DisjointSets(size);
  for (let a = 0; a < size; a++) {
    const end = Math.min(start[a + 1], start[a] + count);
    for (let arc = start[a]; arc < end; arc++) sets.join(a, node[arc]);
  }
  return setSizes(sets, size);
}

const KINDS = [
  { kind: "weak3", count: 3, sizesOf: weakComponents },
  { kind: "weak5", count: 5, sizesOf: weakComponents },
  { kind: "strong3", count: 3, sizesOf: strongComponents },
  { kind: "strong5", count: 5, sizesOf: strongComponents },
  { kind: "strong8", count: 8, sizesOf: strongComponents },
];

/** How the graphs of each city's 3, 5 and 8 nearest neighbours fall apart. */
export const components = defineLocalGroup({
  name: "components",
  requires: ["neighbours"],
  features: KINDS.flatMap(({ kind }) => [`${kind}PerCity`, `${kind}Largest`]),
  measure({ size, neighbours }) {
    const values: Record<string, number> = {};
    for (const { kind, count, sizesOf } of KINDS) {
      const sizes = sizesOf(neighbours(), count);
      values[`${kind}PerCity`] = sizes.length / size;
      values[`${kind}Largest`] = Math.max(...sizes) / size;
    }
    return values;
  },
});
