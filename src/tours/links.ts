/** Writes a tour as two slots a node: its predecessor and its successor. */
export function writeLinks(tour: Int32Array, link: Int32Array = new Int32Array(2 * tour.length)): Int32Array {
  for (let index = 0, previous = tour[tour.length - 1]; index < tour.length; previous = tour[index++]) {
    link[2 * tour[index]] = previous;
    link[2 * previous + 1] = tour[index];
  }
  return link;
}

/** Reads a tour back from its links, whichever way round each node's two slots are. */
export function readLinks(link: Int32Array, tour: Int32Array = new Int32Array(link.length / 2)): Int32Array {
  for (let index = 0, previous = link[0], node = 0; index < tour.length; index++) {
    tour[index] = node;
    const next = link[2 * node] ^ link[2 * node + 1] ^ previous;
    previous = node;
    node = next;
  }
  return tour;
}

export function hasLink(link: Int32Array, a: number, b: number): boolean {
  return link[2 * a] === b || link[2 * a + 1] === b;
}

/** A 32-bit hash of the tour's set of edges. */
export function hashLinks(link: Int32Array): number {
  let hash = 0;
  for (let slot = 0; slot < link.length; slot++) {
    const mixed = Math.imul(Math.imul(slot >> 1, 0x9e3779b1) ^ link[slot], 0x85ebca6b);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35)) | 0;
  }
  return hash;
}
