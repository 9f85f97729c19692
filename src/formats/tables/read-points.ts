import { quoted } from "../../core/errors.js";
import { ask, type Cause } from "../../core/questions.js";
import { parseNumber } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { isErrorCell } from "../../core/text/sheet-cells.js";
import type { Table } from "../../core/text/table.js";
import { parseAngle, parsePair } from "../cells.js";
import { axesOf, DEGREES_HINT, isLongitudeFirst, seemDegrees } from "../columns.js";
import type { ReadOptions, Role } from "../options.js";
import { isTotal } from "../titles.js";
import { type ColumnsFrame, nameColumns, type TableCities } from "./columns-frame.js";
import { RowLabels } from "./row-labels.js";
import { findTotals } from "./totals.js";

const HALVES: Partial<Record<Role, Role[]>> = { latlon: ["lat", "lon"], lonlat: ["lon", "lat"], xy: ["x", "y"] };

/** A coordinate's place in a row: a cell, or one half of it. */
interface Field {
  role: Role;
  column: number;
  half?: number;
}

function textOf(table: Table, row: Row, { column, half }: Field): string {
  if (half === undefined) return row.cells[column];
  const cell = table.text(row, column);
  const text = parsePair(cell)?.halves[half];
  if (text !== undefined) return text;
  throw table.fault(cell ? `${quoted(cell)} is no pair of coordinates` : "the coordinates are missing", row.line);
}

function coordinateOf(table: Table, row: Row, field: Field): number {
  const text = textOf(table, row, field);
  const number =
    field.half === undefined ? table.parse(text) : parseNumber(text, text.includes(",") ? "comma" : "point");
  if (!Number.isNaN(number)) return number;
  const angle = field.role === "lat" || field.role === "lon" ? parseAngle(text) : undefined;
  if (!angle) return table.number(row, field.column, field.role);
  if ((angle.axis ?? field.role) === field.role) return angle.degrees;
  const cause = `${field.role} is ${quoted(text)}, which names the other axis`;
  throw table.fault(ask(cause, "columns", "; --columns says which column is which"), row.line);
}

/** A row for each point. A spreadsheet's row of totals is left out. */
export function readPoints(table: Table, frame: ColumnsFrame, options: ReadOptions): TableCities {
  const { header, firstLine, roles, namedBy } = frame;
  const { file } = table;
  const fields = roles.flatMap(
    (role, column): Field[] => HALVES[role]?.map((part, half) => ({ role: part, column, half })) ?? [{ role, column }],
  );
  const place = { file, line: header?.line ?? firstLine };
  const { metric, axes, isPlain } = axesOf(
    fields.map(({ role }) => role),
    options,
    place,
  );
  const axisColumns = axes.map((axis) => fields[axis].column);
  const others = [...roles.keys()].filter((column) => !axisColumns.includes(column));
  const coordinates = axes.map((): number[] => []);
  const stops = new RowLabels(table, frame, axisColumns);
  const { lines } = stops;
  const labelledTotal: number[] = [];
  table.each(firstLine, roles.length, (row) => {
    const saysTotal = others.some((column) => isTotal(row.cells[column]));
    if (saysTotal && axisColumns.some((column) => row.cells[column] === "" || isErrorCell(row.cells[column])))
      return table.warn("this row is a total, and is left out", row.line);
    if (saysTotal) labelledTotal.push(lines.length);
    for (const [at, axis] of axes.entries()) coordinates[at].push(coordinateOf(table, row, fields[axis]));
    stops.add(row);
  });
  const totals = findTotals(coordinates, labelledTotal, stops.isLastUnnamed, (city, cause) =>
    table.warn(cause, lines[city]),
  );
  for (const city of totals.reverse()) {
    for (const axis of coordinates) axis.splice(city, 1);
    stops.remove(city);
  }

  const warn = (cause: Cause) => table.warn(cause, firstLine);
  if (isPlain && namedBy !== "option" && !options.metric && seemDegrees(coordinates, stops.hasNames, !!header))
    warn(DEGREES_HINT);
  const labels = axes.map((axis) =>
    fields[axis].half === undefined ? nameColumns(frame, [fields[axis].column]) : `each pair's ${fields[axis].role}`,
  );
  if (isPlain && metric === "GREAT_CIRCLE" && isLongitudeFirst(coordinates, labels, namedBy === "header", warn))
    coordinates.reverse();
  const [x, y, z] = coordinates.map((values) => Float64Array.from(values));
  return { geometry: { metric, x, y, ...(z && { z }) }, ...stops.result(), source: nameColumns(frame, axisColumns) };
}
