import type { Cell } from "../core/text/cell.js";
import type { Column } from "../instances/instance.js";

/** An object of a list, from JSON or from a program. */
export type Item = Record<string | number, unknown>;

/** Objects may each have keys of their own, as those of OpenStreetMap do, which would make a vast and empty table. */
const MOST_CELLS = 10_000_000;

/** A program's own objects may hold anything, even themselves, so only what a cell can hold is kept. */
function cellOf(value: unknown): Cell {
  if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value))) return value;
  if (typeof value === "boolean") return { value, text: String(value) };
  if (typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toJSON() ?? undefined;
  const isFlat =
    value instanceof Object &&
    Object.values(value).every((part) => !(part instanceof Object) && typeof part !== "bigint");
  return isFlat ? JSON.stringify(value) : undefined;
}

export const columnsOfItems = (items: Item[], keys: (string | number)[]): Column[] =>
  keys.slice(0, Math.floor(MOST_CELLS / items.length)).map((key) => ({
    title: typeof key === "string" ? key : `column ${key + 1}`,
    cells: items.map((item) => cellOf(item[key])),
  }));
