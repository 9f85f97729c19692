/** Writes a tour as two slots a node: its predecessor and its successor. */
export function writeLinks(tour, link = new Int32Array(2 * tour.length)) {
  for (let index = 0, previous = tour[tour.length - 1]; index < tour.length; previous = tour[index++]) {
    link[2 * tour[index]] = previous;
    link[2 * previous + 1] = tour[index];
  }
  return link;
}

export const hasLink = (link, a, b) => link[2 * a] === b || link[2 * a + 1] === b;
