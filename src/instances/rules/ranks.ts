// From a column of priorities, tools or kinds of stop to the ranks by which a tour visits the cities.
import { InputError, quoted } from "../../core/errors.js";
import type { Cell } from "../../core/text/cell.js";
import { labelOf } from "../cities.js";
import { columnsOf } from "../columns.js";
import { counted } from "../describe.js";
import { listNames, type Warn } from "../ignored.js";
import type { Instance } from "../instance.js";
import { leadingCities } from "./sequence.js";

/** A column's title, perhaps with its values in order as in `kind=pickup,delivery`, or else a value for each city. */
export type OrderBy = string | ArrayLike<number | string | null | undefined>;

type Value = number | string;

/** Letters, times, and dates with the year first. */
const ORDERED_TEXT = /^([a-z]|\d+(:\d\d)+|\d{4}-\d\d.*)$/;

/** Whether the order of the texts goes without saying. That is also so for one word with several numbers, as in T2 and T10. */
const areOrdered = (texts: string[]): boolean =>
  texts.every((text) => ORDERED_TEXT.test(text)) ||
  new Set(texts.map((text) => text.replace(/\d{1,9}$/, ""))).size === 1;

const plain = (text: string): string => text.trim().toLowerCase();

function comparable(cell: Cell | null): Value | undefined {
  const value = cell instanceof Object ? Number(cell.value) : cell;
  return typeof value === "string"
    ? plain(value) || undefined
    : Number.isNaN(value ?? Number.NaN)
      ? undefined
      : Number(value);
}

function findColumn(instance: Instance, orderBy: string): { title: string; cells: ArrayLike<Cell>; listed?: string[] } {
  const columns = columnsOf(instance);
  const named = (title: string) =>
    columns.find((column) => column.title === title) ?? columns.find((column) => plain(column.title) === plain(title));
  const [, title = orderBy, listed] = (!named(orderBy) && /^([^=]*)=(.+)$/.exec(orderBy)) || [];
  const column = named(title);
  if (column) return { ...column, listed: listed?.split(",").map(plain) };
  const isBare = instance.geometry.metric === "EXPLICIT" && !instance.columns;
  const advice = isBare
    ? "a matrix gets its columns from a sheet of stops"
    : `choose from ${listNames(columns.map((each) => each.title))}`;
  throw new InputError(`there is no column ${quoted(title)} to order by: ${advice}`);
}

/** The different values, the first to be visited first. */
function inRisingOrder(values: Value[], what: string, warn?: Warn): Value[] {
  const numbers = values.filter((value) => typeof value === "number");
  const texts = values.filter((value) => typeof value === "string");
  if (texts.length === 0) return numbers.sort((a, b) => a - b);
  // A file's column is text as a whole if one cell is.
  const [number] = values.filter((value) => Number.isFinite(Number(value)));
  const [word] = texts.filter((text) => !Number.isFinite(Number(text)));
  if (word === undefined) return values.sort((a, b) => Number(a) - Number(b));
  if (number !== undefined)
    throw new InputError(
      `${what} has both numbers and text, such as ${number} and ${quoted(word)}, so its order is not clear`,
    );
  texts.sort(new Intl.Collator("en", { numeric: true }).compare);
  if (!areOrdered(texts))
    warn?.(
      `${what} is taken in alphabetical order: ${listNames(texts, 5)}; for another, list the values, as in kind=pickup,delivery`,
    );
  return texts;
}

/** The ends of the route and the kept stops have their places already, so their values do not count. */
export function withOrder(instance: Instance, orderBy: OrderBy, warn?: Warn): Instance {
  const { dimension, path, ignored } = instance;
  const { title, cells, listed } =
    typeof orderBy === "string"
      ? findColumn(instance, orderBy)
      : { title: undefined, cells: orderBy, listed: undefined };
  if (cells.length !== dimension) throw new InputError(`orderBy must have ${dimension} values, one for each city`);
  const what = title === undefined ? "orderBy" : `the column ${quoted(title)}`;
  const placed = new Set([...leadingCities(instance), path?.end]);
  const free = [...instance.ids.keys()].filter((city) => !placed.has(city));
  const values = Array.from(cells as ArrayLike<Cell | null>, (cell) => {
    if (!listed) return comparable(cell);
    return plain(cell instanceof Object ? cell.text : String(cell ?? "")) || undefined;
  });
  const present = [...new Set(free.flatMap((city) => values[city] ?? []))];
  if (present.length === 0 && free.length > 0) throw new InputError(`${what} is empty, so it gives no order`);
  const unlisted = listed && present.find((value) => !listed.includes(String(value)));
  if (unlisted) throw new InputError(`${what} also has ${quoted(unlisted)}, which the list of its values lacks`);

  const rankOf = new Map((listed ?? inRisingOrder(present, what, warn)).map((value, rank) => [value, rank]));
  const blank = free.filter((city) => values[city] === undefined);
  if (blank.length > 0) {
    const names = listNames(blank.slice(0, 3).map((city) => labelOf(instance, city)));
    warn?.(
      `${what} is empty for ${counted(blank.length, "stop")}, which will be visited last: ${names}${blank.length > 3 ? " among them" : ""}`,
    );
  }
  const ranks = Int32Array.from(
    values,
    (value) => rankOf.get(value as Value) ?? Math.max(rankOf.size, listed?.length ?? 0),
  );
  const unused = ignored?.filter((name) => name !== title);
  return { ...instance, order: { title, ranks }, ignored: unused?.length ? unused : undefined };
}
