/**
 * The protocol of GA-EAX-restart. A program is called with `FILE POPULATION CHILDREN TARGET SECONDS SEED` and ends with
 * a line `N LENGTH`, a line of city numbers from 1, and `Successful` or `Unsuccessful`.
 *
 * With JOB_FLAG alone, the bundled program takes orders from the process that started it, as a worker does.
 */

export const JOB_FLAG = "--job";
export const NO_TARGET = -1;
export const DEFAULT_SIZES = { population: 100, children: 30 };

export type EaxSizes = typeof DEFAULT_SIZES;

export function formatEaxTour(tour: ArrayLike<number>, length: number): string {
  return `${tour.length} ${length}\n${Array.from(tour, (node) => node + 1).join(" ")} \n`;
}

/** City numbers from 1 as nodes from 0. Whatever is no such number becomes −1, which no tour has. */
export function nodesOf(words: string[]): Int32Array {
  return Int32Array.from(words, (word) => (/^\d{1,9}$/.test(word) ? Number(word) - 1 : -1));
}

/** Takes the lines of a program's output, and passes on each tour among them with its claimed length. */
export function eaxTourReader(onTour: (tour: Int32Array, length: number) => void): (line: string) => void {
  let length: number | undefined;
  return (line) => {
    const claimed = length;
    const header = claimed === undefined ? /^\d+ +(-?\d+(?:\.\d+)?)$/.exec(line) : null;
    length = header ? Number(header[1]) : undefined;
    if (claimed !== undefined) onTour(nodesOf(line.split(/\s+/)), claimed);
  };
}
