import { InputError, type Place, quoted } from "../core/errors.js";
import { type Cause, prefixed, tell } from "../core/questions.js";
import type { JsonPath } from "../core/text/json.js";
import { parseNumber } from "../core/text/numbers.js";
import type { Cities } from "../instances/assemble.js";
import type { CityId } from "../instances/instance.js";
import { checkSize } from "../instances/limits.js";
import { gapOf } from "./cells.js";
import { notSquare } from "./layout.js";
import type { ReadOptions } from "./options.js";
import { completeTriangle } from "./triangles.js";

/** Finds a part of the list in its file. That is slow, so it is called only for an error. */
export type Locate = (path: JsonPath) => Place;

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export function fault(locate: Locate, path: JsonPath, cause: Cause): InputError {
  const parts = path.map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`));
  return new InputError(prefixed(`item ${parts.join("")} `, cause), locate(path));
}

export function toNumber(value: unknown): number {
  if (typeof value === "string") return value.includes(",") ? Number.NaN : parseNumber(value.trim());
  return typeof value === "number" && Number.isFinite(value) ? value : Number.NaN;
}

export function numberFault(locate: Locate, path: JsonPath, value: unknown): InputError {
  const shown = value instanceof Object ? (isList(value) ? "[…]" : "{…}") : value;
  return fault(locate, path, value === undefined ? "is missing" : `is ${quoted(shown)}, which is no number`);
}

export function toLabel(value: unknown, locate: Locate, path: JsonPath): CityId {
  if (typeof value === "string" || (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return value;
  throw fault(locate, path, value === undefined ? "is missing" : "must be text, or a number of up to 15 digits");
}

/** NaN for a leg that is absent. */
export function toDistance(value: unknown, locate: Locate, path: JsonPath): number {
  if (value === null || value === undefined) return Number.NaN;
  const distance = value === Number.POSITIVE_INFINITY ? value : toNumber(value);
  if (!Number.isNaN(distance)) return distance;
  const gap = typeof value === "string" ? gapOf(value.trim()) : undefined;
  if (gap === undefined) throw numberFault(locate, path, value);
  return gap;
}

/** The column at which each row starts, if the rows are those of a square or of a triangle with its diagonal. */
function startOfRows(list: ArrayLike<unknown>): (from: number) => number {
  const isUpper =
    list.length > 2 && Array.from(list).every((row, from) => isList(row) && row.length === list.length - from);
  return (from) => (isUpper ? from : 0);
}

/** Whether the rows grow by one, from none or from the diagonal alone. */
export const isLowerTriangle = (list: ArrayLike<unknown>): boolean =>
  list.length > 2 &&
  [0, 1].some((first) => Array.from(list).every((row, from) => isList(row) && row.length === first + from));

/** Rows of distances, from row to column. */
export function matrixFromList(list: ArrayLike<unknown>, options: ReadOptions, locate: Locate): Cities {
  const size = list.length;
  const { file } = locate([]);
  checkSize(size, true, { file });
  const matrix = new Float64Array(size * size).fill(Number.NaN);
  const [startOf, isLower] = [startOfRows(list), isLowerTriangle(list)];
  for (let from = 0; from < size; from++) {
    const [row, start] = [list[from], startOf(from)];
    if (!isList(row) || !(isLower || start + row.length === size))
      throw fault(locate, [from], notSquare(`is no row of ${size}`));
    for (let at = 0; at < row.length; at++) {
      if (start + at === from) continue;
      const entry = row[at];
      matrix[from * size + start + at] = Number.isFinite(entry)
        ? (entry as number)
        : toDistance(entry, locate, [from, at]);
    }
  }
  const warn = file === undefined ? undefined : (cause: Cause) => tell(options, cause, { file });
  return { geometry: { metric: "EXPLICIT", size, matrix }, source: completeTriangle(matrix, size, options, warn) };
}

/** Ids or names that are given beside the cities, one for each. */
export function labelsFromList(
  list: unknown,
  what: string,
  { geometry }: Cities,
  locate: Locate,
): CityId[] | undefined {
  if (list === undefined) return undefined;
  const size = geometry.metric === "EXPLICIT" ? geometry.size : geometry.x.length;
  if (!isList(list) || list.length !== size) throw new InputError(`${what} must be a list of ${size}`, locate([]));
  return Array.from(list, (label, at) => toLabel(label, locate, [at]));
}
