/** Writes a tour as two slots a node: its predecessor and its successor. */
export function writeLinks(tour: Int32Array, link: Int32Array = new Int32Array(2 * tour.length)): Int32Array {
  for (let index = 0, previous = tour[tour.length - 1]; index < tour.length; previous = tour[index++]) {
    link[2 * tour[index]] = previous;
    link[2 * previous + 1] = tour[index];
  }
  return link;
}

export function hasLink(link: Int32Array, a: number, b: number): boolean {
  return link[2 * a] === b || link[2 * a + 1] === b;
}
