import { InputError, quoted } from "../core/errors.js";
import { type Cause, tell } from "../core/questions.js";
import { SAMPLED_ROWS } from "../core/text/limits.js";
import type { Cities } from "../instances/assemble.js";
import { checkSize } from "../instances/limits.js";
import { parseAngle } from "./cells.js";
import { axesOf, DEGREES_HINT, guessRoles, isLongitudeFirst, miscounted, seemDegrees } from "./columns.js";
import { columnsOfItems, type Item } from "./item-columns.js";
import { fault, isList, type Locate, numberFault, toLabel, toNumber } from "./lists.js";
import { findNames, numbered, SAMPLED_STOPS } from "./names.js";
import type { Reading } from "./options.js";
import { rolesOfTitles } from "./titles.js";

function itemsOf(list: ArrayLike<unknown>, width: number | undefined, locate: Locate): Item[] {
  return Array.from(list, (item, at) => {
    if (typeof item !== "object" || item === null) throw fault(locate, [at], "is no point, such as [x, y]");
    if ((isList(item) ? item.length : undefined) !== width)
      throw fault(locate, [at], "has another shape than the first");
    return item as Item;
  });
}

/**
 * Points as lists such as `[x, y]`, or as objects such as `{ name, lat, lon }`. A file's names and order of degrees may
 * be guessed; a program's are as the API says.
 */
export function pointsFromList(list: ArrayLike<unknown>, reading: Reading, locate: Locate): Cities {
  const { file } = locate([]);
  const { columns, ignored } = reading;
  checkSize(list.length, false, { file });
  if (list.length === 0) throw new InputError("there are no cities", { file });
  const width = isList(list[0]) ? list[0].length : undefined;
  const items = itemsOf(list, width, locate);
  const keys = width === undefined ? [...new Set(items.flatMap(Object.keys))] : [...Array(width).keys()];
  const titles = keys.map((key) => (typeof key === "string" ? key : `column ${key + 1}`));
  const sampleOf = (column: number) => items.slice(0, SAMPLED_STOPS).map((item) => item[keys[column]]);
  const cellsOf = (item: Item) => keys.map((key) => looseText(item[key]));
  reading.onRows?.([titles, ...items.slice(0, SAMPLED_ROWS - 1).map(cellsOf)]);
  const guess = () => {
    const isNumeric = keys.map(
      (_, column) => width === 2 || sampleOf(column).some((value) => !Number.isNaN(toNumber(value))),
    );
    return guessRoles(isNumeric, () => items.map((item) => toNumber(item[0])), { file });
  };
  const isTitled = width === undefined && !columns;
  const roles = columns ?? (isTitled ? rolesOfTitles(titles) : guess());
  reading.used.add("columns");
  if (roles.length !== keys.length) throw new InputError(miscounted(roles.length, keys.length), { file });
  const { metric, axes, isPlain } = axesOf(roles, reading, { file });
  const coordinates = axes.map((column) =>
    Float64Array.from(items, (item, at) => {
      const given = item[keys[column]];
      const angle = metric === "GREAT_CIRCLE" && typeof given === "string" ? parseAngle(given) : undefined;
      const value = angle && (angle.axis ?? roles[column]) === roles[column] ? angle.degrees : toNumber(given);
      if (Number.isNaN(value)) throw numberFault(locate, [at, keys[column]], given);
      return value;
    }),
  );
  const idColumn = roles.indexOf("id");
  const nameColumn = isTitled && file !== undefined ? findNames(titles, roles, sampleOf) : roles.indexOf("name");
  const isFurther = (_: unknown, column: number) => ![...axes, idColumn, nameColumn].includes(column);
  if (!columns) ignored.details("key", titles.filter(isFurther));

  const warn = (cause: Cause) => tell(reading, cause, { file });
  if (isPlain && !columns && !reading.metric && file !== undefined && seemDegrees(coordinates, nameColumn >= 0))
    warn(DEGREES_HINT);
  if (isPlain && metric === "GREAT_CIRCLE") {
    if (file === undefined && isTitled)
      throw new InputError("either of x and y could be the latitude; name them lat and lon");
    const labels = axes.map((column) => (isTitled ? quoted(titles[column]) : titles[column]));
    if (file !== undefined && isLongitudeFirst(coordinates, labels, isTitled, warn)) coordinates.reverse();
  }
  const labelsAt = (column: number, absent?: string) =>
    items.map((item, at) => toLabel(item[keys[column]] ?? absent, locate, [at, keys[column]]));
  const isNameGuessed = nameColumn >= 0 && !roles.includes("name");
  const [x, y, z] = coordinates;
  return {
    source: width === undefined ? `keys ${axes.map((column) => keys[column]).join(" and ")}` : "a list of points",
    geometry: { metric, x, y, ...(z && { z }) },
    columns: columnsOfItems(items, keys.filter(isFurther)),
    ids: idColumn >= 0 ? labelsAt(idColumn) : isNameGuessed ? numbered(items.length) : undefined,
    names:
      nameColumn < 0
        ? undefined
        : isNameGuessed
          ? items.map((item) => looseText(item[keys[nameColumn]]))
          : labelsAt(nameColumn, "").map(String),
  };
}

const looseText = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";
