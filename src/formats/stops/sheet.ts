// A sheet of stops is a list of points, except that it may well have no coordinates.
import { InputError } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import type { Row } from "../../core/text/rows.js";
import { commonest, filledWidth, Table } from "../../core/text/table.js";
import { type Cities, checkStops } from "../../instances/assemble.js";
import type { Points } from "../../instances/instance.js";
import { columnsOfItems, type Item } from "../item-columns.js";
import { fault, isList, type Locate, toLabel } from "../lists.js";
import { findNames, SAMPLED_STOPS } from "../names.js";
import type { Reading, Role } from "../options.js";
import { pointsFromList } from "../point-lists.js";
import { findBody, hasValues, headerOf } from "../tables/body.js";
import type { ColumnsFrame } from "../tables/columns-frame.js";
import { guessedPoints, markedPoints, namedPoints } from "../tables/point-frame.js";
import { readPoints } from "../tables/read-points.js";
import { RowLabels } from "../tables/row-labels.js";
import { hasCoordinates, isTotal, meansName, rolesOfTitles } from "../titles.js";
import type { StopSheet } from "./join.js";

type Found = Omit<Cities, "geometry"> & { geometry?: Cities["geometry"] };

const labelRoles = (titles: readonly string[]): Role[] =>
  rolesOfTitles(titles).map((role) => (role === "id" || role === "name" ? role : "-"));

/** Throws unless the ids are all there and all different, and the places are on the Earth. */
export function sheetOf(
  { ids, names, geometry, columns }: Found,
  size: number,
  title: string,
  placeOf: StopSheet["placeOf"],
): StopSheet {
  if (size === 0) throw new InputError("there are no stops", placeOf());
  const points = geometry as Points | undefined;
  checkStops(ids, points, (row, cause) => {
    throw new InputError(cause, placeOf(row));
  });
  return { title, size, ids, names, geometry: points, columns, placeOf };
}

/** The first row that is as wide as most, or better one of those that has a title for ids or names. */
function headerIn({ head }: Table): Row {
  const width = commonest(head.map(({ cells }) => filledWidth(cells)));
  const wide = head.filter(({ cells }) => filledWidth(cells) >= width);
  const isLabel = (title: string) => title !== "" && (labelRoles([title])[0] !== "-" || meansName(title));
  return wide.find((row) => !hasValues(row) && row.cells.some(isLabel)) ?? wide[0];
}

/** Numbers under titles of any other kind are never taken for coordinates here. */
function frameOfPlaces(table: Table, header: Row, reading: Reading): ColumnsFrame | undefined {
  const named = namedPoints(table);
  const isOnGlobe = named?.roles.includes("lat") && named.roles.includes("lon");
  if (named)
    return isOnGlobe ? { ...named, roles: named.roles.map((role) => (/^[xyz]$/.test(role) ? "-" : role)) } : named;
  if (!table.head.some(hasValues)) return undefined;
  const body = findBody(table);
  if (!hasValues(header))
    return markedPoints(table, { ...body, rows: table.head.filter(({ line }) => line > header.line) }, header);
  return markedPoints(table, body) ?? guessedPoints(table, body, headerOf(body), reading);
}

/** One column of names has no delimiter, and the spaces in the names are none. */
function tableOf(source: Source): Table {
  const table = new Table(source);
  const isOneColumn =
    table.isSpaced && !table.head.slice(1).every((row) => hasValues(row) && table.head[0].cells.length > 1);
  return isOneColumn ? new Table({ ...source, delimiter: "\t" }) : table;
}

export function sheetFromTable(source: Source, title: string, reading: Reading): StopSheet {
  const table = tableOf(source);
  const header = headerIn(table);
  const placed = frameOfPlaces(table, header, reading);
  const frame = placed ?? {
    header,
    firstLine: header.line + 1,
    roles: labelRoles(header.cells),
    namedBy: "header" as const,
  };
  const read = () => {
    const labels = new RowLabels(table, frame, []);
    table.each(frame.firstLine, frame.roles.length, (row) =>
      isTotal(row.cells.find(Boolean) ?? "")
        ? table.warn("this row is a total, and is left out", row.line)
        : labels.add(row),
    );
    return labels.result();
  };
  const { lines = [], ids, ...found } = placed ? readPoints(table, placed, reading) : read();
  const placeOf = (row?: number) => ({ file: source.file, line: lines[row ?? -1] });
  return sheetOf({ ...found, ids: frame.roles.includes("id") ? ids : undefined }, lines.length, title, placeOf);
}

/** Points, names, or objects with any keys. */
export function sheetFromList(list: ArrayLike<unknown>, title: string, reading: Reading, locate: Locate): StopSheet {
  const placeOf = (row?: number) => locate(row === undefined ? [] : [row]);
  const items = Array.from(list, (item, at) => {
    if (typeof item === "string") return { name: item };
    if (item instanceof Object) return item as Item;
    throw fault(locate, [at], "is no stop, such as { id, name, lat, lon }");
  });
  const keys = [...new Set(items.flatMap(Object.keys))];
  const roles = labelRoles(keys);
  const hasIds = roles.includes("id");
  if (isList(list[0]) || hasCoordinates(rolesOfTitles(keys))) {
    const { ids, ...found } = pointsFromList(list, reading, locate);
    return sheetOf({ ...found, ids: hasIds || isList(list[0]) ? ids : undefined }, items.length, title, placeOf);
  }
  const sampleOf = (column: number) => items.slice(0, SAMPLED_STOPS).map((item) => item[keys[column]]);
  const [idKey, nameKey] = [roles.indexOf("id"), findNames(keys, roles, sampleOf)].map((column) => keys[column]);
  const labels = (key?: string, absent?: string) =>
    key === undefined ? undefined : items.map((item, at) => toLabel(item[key] ?? absent, locate, [at, key]));
  const columns = columnsOfItems(
    items,
    keys.filter((key) => key !== idKey && key !== nameKey),
  );
  return sheetOf(
    { ids: labels(idKey), names: labels(nameKey, "")?.map(String), columns },
    items.length,
    title,
    placeOf,
  );
}
