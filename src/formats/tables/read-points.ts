import { quoted } from "../../core/errors.js";
import { ask, type Cause } from "../../core/questions.js";
import { parseNumber } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { describeErrorCell, isErrorCell } from "../../core/text/sheet-cells.js";
import type { Table } from "../../core/text/table.js";
import { idsFromText } from "../../instances/assemble.js";
import { checkSize } from "../../instances/limits.js";
import { parseAngle, parsePair } from "../cells.js";
import { axesOf, DEGREES_HINT, isLongitudeFirst, seemDegrees } from "../columns.js";
import { findNames, numbered } from "../names.js";
import type { ReadOptions, Role } from "../options.js";
import { isTotal } from "../titles.js";
import { type ColumnsFrame, nameColumns, type TableCities, unusedColumns } from "./columns-frame.js";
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

function nameOf(table: Table, { line, cells }: Row, column: number): string {
  if (!isErrorCell(cells[column])) return cells[column];
  table.warn(`this stop has no name: ${describeErrorCell(table.addressOf(line, column), cells[column])}`, line);
  return "";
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
  const sampleOf = (column: number) =>
    table.head.filter(({ line }) => line >= firstLine).map(({ cells }) => cells[column]);
  const idColumn = roles.indexOf("id");
  const nameColumn = header && namedBy === "header" ? findNames(header.cells, roles, sampleOf) : roles.indexOf("name");
  const others = [...roles.keys()].filter((column) => !axisColumns.includes(column));
  const coordinates = axes.map((): number[] => []);
  const ids: string[] = [];
  const names: string[] = [];
  const lines: number[] = [];
  const labelledTotal: number[] = [];
  let lastLabels: string[] = [];
  table.each(firstLine, roles.length, (row) => {
    lastLabels = others.map((column) => row.cells[column]);
    const saysTotal = lastLabels.some(isTotal);
    if (saysTotal && axisColumns.some((column) => row.cells[column] === "" || isErrorCell(row.cells[column])))
      return table.warn("this row is a total, and is left out", row.line);
    if (saysTotal) labelledTotal.push(lines.length);
    checkSize(lines.push(row.line), false, { file, line: row.line });
    for (const [at, axis] of axes.entries()) coordinates[at].push(coordinateOf(table, row, fields[axis]));
    if (idColumn >= 0) ids.push(table.text(row, idColumn));
    if (nameColumn >= 0) names.push(nameOf(table, row, nameColumn));
  });
  const isLastUnnamed = [ids, names].some((labels) => labels.at(-1) === "" && labels[0] !== "");
  const totals = findTotals(coordinates, labelledTotal, isLastUnnamed, (city, cause) => table.warn(cause, lines[city]));
  for (const city of totals.reverse()) for (const list of [...coordinates, ids, names, lines]) list.splice(city, 1);

  const warn = (cause: Cause) => table.warn(cause, firstLine);
  if (isPlain && namedBy !== "option" && !options.metric && seemDegrees(coordinates, nameColumn >= 0, !!header))
    warn(DEGREES_HINT);
  const labels = axes.map((axis) =>
    fields[axis].half === undefined ? nameColumns(frame, [fields[axis].column]) : `each pair's ${fields[axis].role}`,
  );
  if (isPlain && metric === "GREAT_CIRCLE" && isLongitudeFirst(coordinates, labels, namedBy === "header", warn))
    coordinates.reverse();
  const [x, y, z] = coordinates.map((values) => Float64Array.from(values));
  return {
    geometry: { metric, x, y, ...(z && { z }) },
    ids: ids.some(Boolean) ? idsFromText(ids) : roles.includes("name") ? undefined : numbered(lines.length),
    names: nameColumn >= 0 ? names : undefined,
    lines,
    source: nameColumns(frame, axisColumns),
    unused: unusedColumns(table, frame, [...axisColumns, idColumn, nameColumn]),
  };
}
