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

/** The arcs of a graph as pairs of nodes. */
export function arcPairs({ start, node }: Graph): Int32Array {
  const pairs = new Int32Array(2 * start[start.length - 1]);
  for (let a = 0; a + 1 < start.length; a++) {
    for (let arc = start[a]; arc < start[a + 1]; arc++) {
      pairs[2 * arc] = a;
      pairs[2 * arc + 1] = node[arc];
    }
  }
  return pairs;
}

/** The edges of a closed tour as pairs of nodes. */
export function tourPairs(tour: Int32Array): Int32Array {
  const pairs = new Int32Array(2 * tour.length);
  for (let index = 0, previous = tour[tour.length - 1]; index < tour.length; previous = tour[index++]) {
    pairs[2 * index] = previous;
    pairs[2 * index + 1] = tour[index];
  }
  return pairs;
}

/** The undirected graph of all edges in the lists of pairs, with how often each arc's edge occurs. */
export function unionGraph(size: number, lists: readonly ArrayLike<number>[]): Graph & { count: Int32Array } {
  const offset = new Int32Array(size + 1);
  for (const pairs of lists) for (let index = 0; index < pairs.length; index++) offset[pairs[index] + 1]++;
  for (let a = 0; a < size; a++) offset[a + 1] += offset[a];
  const node = new Int32Array(offset[size]);
  const filled = offset.slice();
  for (const pairs of lists) {
    for (let index = 0; index < pairs.length; index++) node[filled[pairs[index]]++] = pairs[index ^ 1];
  }
  const start = new Int32Array(size + 1);
  const count = new Int32Array(node.length);
  const arcTo = new Int32Array(size).fill(-1);
  let arcs = 0;
  for (let a = 0; a < size; start[++a] = arcs) {
    for (let index = offset[a]; index < offset[a + 1]; index++) {
      const b = node[index];
      if (arcTo[b] < start[a]) {
        arcTo[b] = arcs;
        node[arcs++] = b;
      }
      count[arcTo[b]]++;
    }
  }
  return { start, node: node.slice(0, arcs), count: count.slice(0, arcs) };
}
