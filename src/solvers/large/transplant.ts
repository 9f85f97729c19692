// A region's new tour, carried over to the same region of a tour that another thread has changed meanwhile.
import type { Engine, Tour } from "../../engine/engine.js";
import { isFixed } from "../../tours/fixed-edges.js";
import type { Result } from "./orders.js";
import type { Region } from "./region.js";
import { inOrder } from "./workshop.js";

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
  return degree.every((edges, node) => edges === 2 && link[2 * node] !== link[2 * node + 1]) ? link : undefined;
}

/**
 * The stretches outside may now join the region's ends in another way, so that its new paths make several subtours with
 * them, which are merged. Where the ends themselves have changed, EAX takes over whatever changes still fit. `engine`
 * is that of `now`.
 */
export function transplant(engine: Engine, before: Region, own: Tour, now: Region, scratch: Int32Array): Result {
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
