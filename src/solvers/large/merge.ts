// A region's new tour, carried over to the same region of a tour that another thread has changed meanwhile.
import type { Engine, Tour } from "../../engine/engine.js";
import { isFixed } from "../../instances/fixed-edges.js";
import type { Region } from "../search/region.js";
import { inOrder } from "../search/sweep.js";
import type { Result } from "./subproblems.js";

/**
 * Where a free edge doubles a fixed one, the two nodes would be a subtour that links cannot hold. They are put into a
 * free edge of the node that lies beside them in the current tour:
 *
 *     a ═ b    c ─ d      becomes      c ─ a ═ b ─ d
 *     └───┘
 */
function openDoubledEdges(link: Int32Array, { problem }: Region): void {
  const { size } = problem;
  const relink = (node: number, old: number, to: number) => {
    link[2 * node + Number(link[2 * node] !== old)] = to;
  };
  for (let a = 0; a < size; a++) {
    const b = link[2 * a];
    if (b !== link[2 * a + 1]) continue;
    const c = b === (a + 1) % size ? (a + size - 1) % size : (a + 1) % size;
    const d = link[2 * c + Number(isFixed(problem, c, link[2 * c]))];
    relink(a, b, c);
    relink(b, a, d);
    relink(c, d, a);
    relink(d, c, b);
  }
}

/** The free edges of the donor and the fixed ones of `now`, if that gives each node two. */
function linksOf(before: Region, own: Tour, now: Region, donor: Tour): Int32Array | undefined {
  const { size } = now.problem;
  const [link, degree] = [new Int32Array(2 * size), new Uint8Array(size)];
  const join = (a: number, b: number) => {
    link[2 * a + (degree[a]++ & 1)] = b;
    link[2 * b + (degree[b]++ & 1)] = a;
  };
  for (let at = 0; at < size; at++) {
    const next = (at + 1) % size;
    if (!isFixed(before.problem, own[at], own[next])) join(donor[at], donor[next]);
    if (isFixed(now.problem, at, next)) join(at, next);
  }
  if (!degree.every((edges) => edges === 2)) return undefined;
  openDoubledEdges(link, now);
  return link;
}

/**
 * The stretches outside may now join the region's ends in another way, so that its new paths make several subtours with
 * them, which are merged. Where the ends themselves have changed, EAX takes over whatever changes still fit. `engine`
 * is that of `now`.
 */
export function mergeInto(engine: Engine, before: Region, own: Tour, now: Region, scratch: Int32Array): Result {
  const { size } = now.problem;
  for (let node = 0; node < size; node++) scratch[now.nodes[node]] = node;
  const donor = own.map((node) => scratch[before.nodes[node]]);
  const current = inOrder(size);
  const link = linksOf(before, own, now, donor);
  const tour = link
    ? engine.partitionCrossover(engine.assemble(current, link), current)
    : engine.absorb(current, donor);
  return { tour, gain: engine.tourCost(current) - engine.tourCost(tour) };
}
