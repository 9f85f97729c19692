// Segments from x1 and y1 to x2 and y2: which columns or keys hold them, and a list of them.
import { InputError, type Place } from "../core/errors.js";
import { ask } from "../core/questions.js";
import { keyOf } from "../core/text/table.js";
import type { Cities } from "../instances/assemble.js";
import { checkSize } from "../instances/limits.js";
import { columnsOfItems, type Item } from "./item-columns.js";
import { fault, isList, type Locate, numberFault, toLabel, toNumber } from "./lists.js";
import { POINT_METRICS, type Reading, type ReadOptions, type Role } from "./options.js";
import { endsOfEdge, rolesOfTitles } from "./titles.js";

export const SEGMENT_ROLES = ["x1", "y1", "x2", "y2"] as const;

/** What titles put before or after x and y for the two ends. */
const END_MARKS = [
  ["1", "2"],
  ["0", "1"],
  ["start", "end"],
  ["from", "to"],
];

/** What each column holds, if the titles are those of segments. A list of edges may have coordinates too. */
export function rolesOfSegments(titles: readonly string[]): Role[] | undefined {
  const keys = titles.map(keyOf);
  const columnOf = (axis: string, mark: string) => keys.findIndex((key) => key === axis + mark || key === mark + axis);
  const columns = END_MARKS.map((marks) => marks.flatMap((mark) => [columnOf("x", mark), columnOf("y", mark)])).find(
    (found) => !found.includes(-1),
  );
  if (!columns || endsOfEdge(titles)) return undefined;
  return rolesOfTitles(titles).map(
    (role, column) => SEGMENT_ROLES[columns.indexOf(column)] ?? (role === "id" || role === "name" ? role : "-"),
  );
}

/** The places of x1, y1, x2 and y2 among the roles. */
export function segmentColumns(roles: readonly Role[], place: Place): number[] {
  if (SEGMENT_ROLES.every((role) => roles.filter((other) => other === role).length === 1))
    return SEGMENT_ROLES.map((role) => roles.indexOf(role));
  const cause = "segments need one column each for x1, y1, x2 and y2";
  throw new InputError(ask(cause, "columns", "; name the columns, as in --columns id,x1,y1,x2,y2"), place);
}

/** `axes` are x1, y1, x2 and y2. */
export function segmentsOn(axes: ArrayLike<number>[], { metric = "euclidean" }: ReadOptions, place: Place): Cities {
  if (metric === "great-circle")
    throw new InputError("segments lie in the plane, so they have no great circles", place);
  const [x, y, endX, endY] = axes.map((axis) => Float64Array.from(axis));
  return { geometry: { metric: POINT_METRICS[metric], x, y }, segmentEnds: { x: endX, y: endY } };
}

/** Whether a list holds objects with the keys of segments, or pairs of points. */
export const seemsSegments = ([first]: unknown[]): boolean =>
  Array.isArray(first)
    ? first.length === 2 && first.every(isList)
    : first instanceof Object && rolesOfSegments(Object.keys(first)) !== undefined;

function itemOf(given: unknown, locate: Locate, at: number): Item {
  if (given instanceof Object && !isList(given)) return given as Item;
  const parts = isList(given) ? Array.from(given) : [];
  const isPair = parts.length === 2 && parts.every((part) => isList(part) && part.length === 2);
  const values = isPair ? parts.flatMap((part) => Array.from(part as ArrayLike<unknown>)) : parts;
  if (values.length !== 4) throw fault(locate, [at], "is no segment, such as [x1, y1, x2, y2]");
  const [x1, y1, x2, y2] = values;
  return { x1, y1, x2, y2 };
}

/** Segments as `[x1, y1, x2, y2]`, as `[[x1, y1], [x2, y2]]`, or as objects such as `{ name, x1, y1, x2, y2 }`. */
export function segmentsFromList(list: ArrayLike<unknown>, reading: Reading, locate: Locate): Cities {
  const place = locate([]);
  checkSize(2 * list.length, false, place);
  if (list.length === 0) throw new InputError("there are no segments", place);
  const items = Array.from(list, (given, at) => itemOf(given, locate, at));
  const keys = [...new Set(items.flatMap(Object.keys))];
  const roles = rolesOfSegments(keys);
  if (!roles) throw fault(locate, [0], "is no segment, such as { x1, y1, x2, y2 }");
  const axes = segmentColumns(roles, place).map((column) =>
    items.map((item, at) => {
      const value = toNumber(item[keys[column]]);
      if (Number.isNaN(value)) throw numberFault(locate, [at, keys[column]], item[keys[column]]);
      return value;
    }),
  );
  const labels = (role: Role, absent?: string) => {
    const key = keys[roles.indexOf(role)];
    return key === undefined ? undefined : items.map((item, at) => toLabel(item[key] ?? absent, locate, [at, key]));
  };
  const further = keys.filter((_, column) => roles[column] === "-");
  reading.ignored.details("key", further);
  return {
    ...segmentsOn(axes, reading, place),
    ...{ ids: labels("id"), names: labels("name", "")?.map(String), columns: columnsOfItems(items, further) },
  };
}
