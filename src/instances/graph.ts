/** Adjacency lists in flat arrays: the neighbours of `a` are `node[start[a]]` … `node[start[a + 1] − 1]`. */
export interface Graph {
  start: Int32Array;
  node: Int32Array;
}

export function graphFromLists(lists: readonly ArrayLike<number>[]): Graph {
  const start = new Int32Array(lists.length + 1);
  for (let a = 0; a < lists.length; a++) start[a + 1] = start[a] + lists[a].length;
  const node = new Int32Array(start[lists.length]);
  for (let a = 0; a < lists.length; a++) node.set(lists[a], start[a]);
  return { start, node };
}

/** Whether `b` is in the list of `a`. */
export function hasArc({ start, node }: Graph, a: number, b: number): boolean {
  for (let arc = start[a]; arc < start[a + 1]; arc++) if (node[arc] === b) return true;
  return false;
}
