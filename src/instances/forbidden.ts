import type { Instance, Matrix } from "./instance.js";
import { LARGEST_VALUE } from "./limits.js";

/** What a matrix holds for a leg that may not be travelled. It is finite, so that every tour has a length. */
export const FORBIDDEN = 1e30;
/** People also forbid a leg with a number from this one up. */
const LEAST_MARK = 9999;

/** The least entry, and the two largest different ones. The diagonal counts as 0. */
export function extremes(matrix: Float64Array, below = Number.POSITIVE_INFINITY) {
  let [least, largest, second] = [0, 0, 0];
  for (let at = 0; at < matrix.length; at++) {
    const entry = matrix[at];
    if (entry < least) least = entry;
    if (!(entry < below)) continue;
    if (entry > largest) [largest, second] = [entry, largest];
    else if (entry < largest && entry > second) second = entry;
  }
  return { least, largest, second };
}

/** Gives one finite mark to the entries that are absent (NaN) or beyond any length. */
export function markForbidden(matrix: Float64Array): void {
  if (matrix.every((entry) => entry < LARGEST_VALUE)) return;
  const { least, largest, second } = extremes(matrix, LARGEST_VALUE);
  const ordinary = Math.max(largest === FORBIDDEN ? second : largest, -least);
  const mark = ordinary < FORBIDDEN / 1e10 ? FORBIDDEN : LARGEST_VALUE;
  for (let at = 0; at < matrix.length; at++) if (!(matrix[at] < LARGEST_VALUE)) matrix[at] = mark;
}

/** The entry that forbids a leg, if any does: one that outweighs every tour without it. */
export const forbiddenMark = ({ size, matrix }: Matrix): number | undefined => markAmong(extremes(matrix), size);

/** The same, from the extremes of a matrix of so many rows. */
export function markAmong({ least, largest, second }: ReturnType<typeof extremes>, size: number): number | undefined {
  const outweighs = largest > least + 2 * size * (second - least);
  return outweighs && largest >= (second > least ? LEAST_MARK : FORBIDDEN) ? largest : undefined;
}

/** The legs of a tour of cities that the instance forbids. */
export function forbiddenLegs({ geometry, path }: Instance, cities: readonly number[]): [number, number][] {
  if (geometry.metric !== "EXPLICIT") return [];
  const legs = cities.map((city, stop): [number, number] => [city, cities[(stop + 1) % cities.length]]);
  const entryOf = ([from, to]: [number, number]) => geometry.matrix[from * geometry.size + to];
  const suspects = (path ? legs.slice(0, -1) : legs).filter((leg) => entryOf(leg) >= LEAST_MARK);
  const mark = suspects.length > 0 ? forbiddenMark(geometry) : undefined;
  return suspects.filter((leg) => entryOf(leg) === mark);
}
