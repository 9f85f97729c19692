// Which column or key gives the stops their names.
import { keyOf } from "../core/text/table.js";
import { changesProblem } from "../instances/ignored.js";
import type { CityId } from "../instances/instance.js";
import { holdsValue } from "./cells.js";
import type { Role } from "./options.js";
import { meansName } from "./titles.js";

/** The names are chosen by so many stops. */
export const SAMPLED_STOPS = 40;

const isText = (value: unknown): boolean =>
  typeof value === "string" &&
  /[a-z\u00c0-\uffff]/i.test(value) &&
  !/^\d{4}-\d\d-\d\d/.test(value) &&
  !holdsValue(value);

/** Notes are often missing, and kinds of stop repeat. */
function tellApart(values: unknown[]): boolean {
  const texts = values.filter(isText);
  return 4 * texts.length > 3 * values.length && 2 * new Set(texts).size > values.length;
}

/**
 * The column of names, or −1. One that is titled as the customer or the like goes before an address and before towns
 * that repeat. Where no title says, it is the only column of text.
 */
export function findNames(
  titles: readonly string[],
  roles: readonly Role[],
  valuesOf: (column: number) => unknown[],
): number {
  const texts = [...roles.keys()].filter(
    (column) => roles[column] === "-" && !changesProblem(titles[column] ?? "") && tellApart(valuesOf(column)),
  );
  const [given, titled] = [roles.indexOf("name"), texts.find((column) => meansName(titles[column] ?? ""))];
  if (given < 0) return titled ?? (texts.length === 1 ? texts[0] : -1);
  const key = keyOf(titles[given] ?? "");
  const isWeak = key === "address" || (/^(city|town)$/.test(key) && !tellApart(valuesOf(given)));
  return isWeak ? (titled ?? given) : given;
}

/** Whether the ids are 0, 1, 2, … or 1, 2, 3, …, and so say nothing that the order of the rows does not. */
export const countsRows = (ids: readonly CityId[]): boolean =>
  [0, 1].some((first) => ids.every((id, at) => id === first + at));

/** Names that were found by a guess do not become the ids, so that a further column changes no tour's numbers. */
export const numbered = (count: number): number[] => Array.from({ length: count }, (_, city) => city + 1);
