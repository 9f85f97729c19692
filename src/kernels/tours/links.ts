// A tour as links: the two neighbours of node v lie in slots 2v and 2v + 1, in no particular order.
import { Ints } from "../core/arrays";

/** Puts each node's predecessor in its first slot, and its successor in the second. */
export function writeLinks(tour: Ints, link: Ints): Ints {
  let previous = tour[tour.length - 1];
  for (let index = 0; index < tour.length; index++) {
    link[2 * tour[index]] = previous;
    link[2 * previous + 1] = tour[index];
    previous = tour[index];
  }
  return link;
}

export function readLinks(link: Ints, tour: Ints): Ints {
  let previous = link[0];
  let node = 0;
  for (let index = 0; index < tour.length; index++) {
    tour[index] = node;
    const next = link[2 * node] ^ link[2 * node + 1] ^ previous;
    previous = node;
    node = next;
  }
  return tour;
}

export function hasLink(link: Ints, a: i32, b: i32): bool {
  return (i32(link[2 * a] === b) | i32(link[2 * a + 1] === b)) !== 0;
}

/** The slot of `a` that holds its neighbour `b`. */
export function slotOf(link: Ints, a: i32, b: i32): i32 {
  return 2 * a + i32(link[2 * a] !== b);
}

/** A 32-bit hash of the tour's set of edges. */
export function hashLinks(link: Ints): i32 {
  let hash: u32 = 0;
  for (let slot = 0; slot < link.length; slot++) {
    const mixed = ((u32(slot >> 1) * 0x9e3779b1) ^ u32(link[slot])) * 0x85ebca6b;
    hash += (mixed ^ (mixed >>> 15)) * 0xc2b2ae35;
  }
  return i32(hash);
}
