// Which columns of a table hold its points.

import { quoted } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import { looksNumeric } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { filledWidth, type Table } from "../../core/text/table.js";
import { checkSize } from "../../instances/limits.js";
import { isAngle, type Pair, parseAngle, parsePair } from "../cells.js";
import { guessRoles } from "../columns.js";
import type { ReadOptions, Role } from "../options.js";
import {
  hasCoordinates,
  isNeutral,
  isTotal,
  meansPosition,
  orderOfPair,
  rolesOfTitles,
  rulesOutCoordinate,
} from "../titles.js";
import { type Body, countsUp, mostly } from "./body.js";
import type { ColumnsFrame } from "./columns-frame.js";

/** A header that names the coordinates, with no data above it. */
export function namedPoints({ head }: Table): ColumnsFrame | undefined {
  const at = head.findIndex(({ cells }) => hasCoordinates(rolesOfTitles(cells)));
  const isData = ({ cells }: Row) =>
    cells.filter(looksNumeric).length >= 2 && filledWidth(cells) === filledWidth(head[at].cells);
  if (at < 0 || head.slice(0, at).some(isData)) return undefined;
  const [{ line, cells }, ...rows] = head.slice(at);
  const widths = rows.map((row) => row.cells.length);
  const lacksLabelTitle =
    rows.length > 1 && widths.every((width) => width === cells.length + 1) && countsUp(rows.map((row) => row.cells[0]));
  const titles = lacksLabelTitle
    ? ["", ...cells]
    : cells[0] === "#" && cells.length > (widths.at(-1) ?? 0)
      ? cells.slice(1)
      : cells;
  return { header: { line, cells: titles }, firstLine: line + 1, roles: rolesOfTitles(titles), namedBy: "header" };
}

function roleOfPairs(table: Table, pairs: Pair[], title: string, line: number): Role {
  const [first, second] = [0, 1].map((half) =>
    Math.max(...pairs.map(({ halves }) => Math.abs(Number(halves[half].replace(",", "."))) || 0)),
  );
  const axis = parseAngle(pairs[0].halves[0])?.axis;
  const said = axis ? (axis === "lat" ? "latlon" : "lonlat") : orderOfPair(title);
  if (said) return said;
  if (Math.max(first, second) > 180 || Math.min(first, second) > 90) return "xy";
  if (pairs[0].isWellKnownText) return "lonlat";
  const role = pairs.every(({ halves }) => halves.every((half) => /^-?\d+$/.test(half)))
    ? "xy"
    : first > 90
      ? "lonlat"
      : "latlon";
  const reading = { xy: "x and y", lonlat: "longitude, then latitude", latlon: "latitude, then longitude" }[role];
  if (role !== "latlon" || !meansPosition(title))
    table.warn(
      ask(`each pair is read as ${reading}`, "columns", "; --columns takes latlon, lonlat or xy for it"),
      line,
    );
  return role;
}

/** Coordinates that show what they are: two in one cell, or degrees with their signs. */
export function markedPoints(table: Table, { rows, width }: Body, header?: Row): ColumnsFrame | undefined {
  const columns = [...Array(Math.max(width, header?.cells.length ?? 0)).keys()];
  const title = (column: number) => header?.cells[column] ?? "";
  const isPair = (column: number) => (cell: string) =>
    parsePair(cell) !== undefined && (/[.,(°]/.test(cell) || meansPosition(title(column)));
  const paired = columns.filter((column) => mostly(rows, column, isPair(column)) && !rulesOutCoordinate(title(column)));
  const angles = columns.filter((column) => mostly(rows, column, isAngle));
  if (paired.length === 0 && angles.length !== 2) return undefined;
  const firstLine = rows[0].line;
  if (paired.length > 1)
    throw table.fault(
      ask("several columns hold coordinates; choose one", "columns", ", as in --columns name,latlon,-"),
      firstLine,
    );
  const roles = columns.map(
    (column): Role =>
      (header && rolesOfTitles(header.cells.map((cell, at) => (paired.includes(at) ? "?" : cell)))[column]) || "-",
  );
  for (const [column, role] of roles.entries()) if (role !== "id" && role !== "name") roles[column] = "-";
  if (paired.length > 0) {
    const pairs = rows.flatMap(({ cells }) => parsePair(cells[paired[0]] ?? "") ?? []);
    roles[paired[0]] = roleOfPairs(table, pairs, title(paired[0]), firstLine);
  } else {
    const isLongitudeFirst = parseAngle(rows[0].cells[angles[0]] ?? "")?.axis === "lon";
    [roles[angles[0]], roles[angles[1]]] = isLongitudeFirst ? ["lon", "lat"] : ["lat", "lon"];
  }
  const text = columns.find((column) => roles[column] === "-" && !mostly(rows, column, looksNumeric));
  if (text !== undefined && !header) roles[text] = "name";
  return { header, firstLine, roles, namedBy: "header" };
}

export function noCoordinates(table: Table, { cells, line }: Row) {
  const advice = "add columns lat and lon, or x and y (addresses are not looked up)";
  const cause = `there are no coordinates among ${quoted(cells.filter(Boolean).join(", "))}: ${advice}`;
  return table.fault(ask(cause, "columns", ", or name the --columns"), line);
}

/** Where a header names just one coordinate, the other may be misspelt: it is the only column that is left for it. */
function withOtherAxis(table: Table, { cells, line }: Row, roles: Role[], others: number[]): Role[] {
  if (others.length !== 1) return roles;
  const [role, word] = roles.includes("lat") ? (["lon", "longitude"] as const) : (["lat", "latitude"] as const);
  const completed = roles.with(others[0], role);
  const cause = `${quoted(cells[others[0]])} is taken for the ${word}`;
  table.warn(ask(cause, "columns", `; --columns ${completed.join(",")} confirms that`), line);
  return completed;
}

/** The last resort: two columns of numbers, unless the header says that they are something else. */
export function guessedPoints(
  table: Table,
  { rows, width }: Body,
  header: Row | undefined,
  { as, metric }: ReadOptions,
): ColumnsFrame {
  const firstLine = rows[0].line;
  const place = { file: table.file, line: firstLine };
  const titled = header && rolesOfTitles(header.cells);
  const isNumeric = Array.from({ length: width }, (_, column) => mostly(rows, column, looksNumeric));
  const mayBeCoordinate = (column: number) =>
    isNumeric[column] && titled?.[column] !== "id" && !rulesOutCoordinate(header?.cells[column] ?? "");
  if (header && titled?.some((role) => role === "lat" || role === "lon")) {
    const others = [...titled.keys()].filter((column) => titled[column] === "-" && mayBeCoordinate(column));
    return { header, firstLine, roles: withOtherAxis(table, header, titled, others), namedBy: "header" };
  }
  if (header && isNumeric.filter((_, column) => mayBeCoordinate(column)).length < 2) throw noCoordinates(table, header);
  const firstColumn = () => {
    const values: number[] = [];
    table.each(
      firstLine,
      width,
      (row) => isTotal(row.cells[0]) || checkSize(values.push(table.number(row, 0)), false, place),
    );
    return values;
  };
  const roles = guessRoles(isNumeric, firstColumn, place);
  const axes = [roles.indexOf("x"), roles.indexOf("y")];
  if (header && !axes.every(mayBeCoordinate)) throw noCoordinates(table, header);
  const titles = axes.map((column) => header?.cells[column] ?? "");
  if (header && !titles.every(isNeutral) && !as && !metric) {
    // Beside names and other text, whole numbers under unknown titles are likelier a postcode and a count.
    const areWhole = rows.every(({ cells }) => axes.every((column) => /^\d*$/.test(cells[column] ?? "")));
    if (areWhole && roles.includes("-")) throw noCoordinates(table, header);
    const cause = `${titles.map(quoted).join(" and ")} are taken for x and y`;
    table.warn(ask(cause, "columns", "; --columns confirms or changes that"), header.line);
  }
  return { header, firstLine, roles, namedBy: "guess" };
}
