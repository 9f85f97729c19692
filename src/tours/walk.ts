import type { Random } from "../core/random.js";
import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import { isEntry } from "./fixed-edges.js";

/** Picks the next node among those with `open[node] === 1`, or gives −1 to pass. */
export type Choice = (from: number, open: Uint8Array) => number;

/**
 * Builds a tour node by node from `order[first]` on. It follows fixed edges, then `choose`, and otherwise goes to the
 * next open node of `order`, so that every tour it builds is valid.
 */
export function walk(problem: Problem, order: Int32Array, first: number, choose: Choice): Int32Array {
  const { size, fixed } = problem;
  const open = new Uint8Array(size);
  const place = new Int32Array(size);
  // skip[p] is a later place, with no open node in between.
  const skip = new Int32Array(size);
  let entries = 0;
  for (let index = 0; index < size; index++) {
    place[order[index]] = index;
    skip[index] = index + 1 < size ? index + 1 : 0;
    if (!isEntry(problem, index)) continue;
    open[index] = 1;
    entries++;
  }

  const tour = new Int32Array(size);
  // With no entry at all, the fixed edges are the whole tour.
  let node = entries > 0 ? nextOpen(order, open, skip, first) : 0;
  for (let index = 0, previous = -1; ; ) {
    tour[index++] = node;
    open[node] = 0;
    if (index === size) return tour;
    let next = fixed ? fixed[fixed[2 * node] === previous ? 2 * node + 1 : 2 * node] : -1;
    if (next < 0) next = choose(node, open);
    if (next < 0) next = nextOpen(order, open, skip, place[node]);
    previous = node;
    node = next;
  }
}

function nextOpen(order: Int32Array, open: Uint8Array, skip: Int32Array, from: number): number {
  let found = from;
  while (open[order[found]] === 0) found = skip[found];
  for (let index = from; index !== found; ) {
    const next = skip[index];
    skip[index] = found;
    index = next;
  }
  return order[found];
}

/** A walk from a random node on to the nearest open neighbour, passing over each with the chance `noise`. */
export function neighbourWalk(
  problem: Problem,
  { start, node }: Graph,
  order: Int32Array,
  noise: number,
  random: Random,
): Int32Array {
  return walk(problem, order, random.int(problem.size), (from, open) => {
    let chosen = -1;
    for (let arc = start[from]; arc < start[from + 1]; arc++) {
      if (open[node[arc]] === 0) continue;
      chosen = node[arc];
      if (random.float() >= noise) break;
    }
    return chosen;
  });
}

/** The valid tour closest in spirit to an order of the nodes that may ignore the fixed edges. */
export function keepFixedEdges(problem: Problem, order: Int32Array): Int32Array {
  return problem.fixed ? walk(problem, order, 0, () => -1) : order;
}
