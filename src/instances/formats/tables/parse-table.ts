import type { Source } from "../../core/text/decode.js";
import { looksNumeric } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { commonest, filledWidth, Table } from "../../core/text/table.js";
import { assemble } from "../assemble.js";
import type { Instance } from "../instance.js";
import { checkSize } from "../limits.js";
import { guessRoles, hasCoordinates, rolesOfTitles } from "./columns.js";
import { isSmallMatrix, MATRIX_FROM } from "./layout.js";
import { readMatrixRows } from "./matrix-table.js";
import type { ReadOptions } from "./options.js";
import { type Body, type Cities, readPointRows } from "./point-table.js";

const numbersIn = ({ cells }: Row): number => cells.filter(looksNumeric).length;

/** A header that names the coordinates, with no data above it. */
function namingHeader({ head }: Table): Row | undefined {
  const at = head.findIndex(({ cells }) => hasCoordinates(rolesOfTitles(cells)));
  const isData = (row: Row) => numbersIn(row) >= 2 && filledWidth(row.cells) === filledWidth(head[at].cells);
  return at >= 0 && !head.slice(0, at).some(isData) ? head[at] : undefined;
}

/** Titles are the leading rows without numbers. A row that may be damaged data is never skipped as one. */
function findBody(table: Table): Body {
  const { head } = table;
  const width = commonest(head.filter((row) => numbersIn(row) > 0).map(({ cells }) => filledWidth(cells)));
  const isTitle = (row: Row) =>
    numbersIn(row) === 0 || (/^[#%]/.test(row.cells[0]) && filledWidth(row.cells) !== width);
  const first = head.findIndex((row) => !isTitle(row));
  if (first < 0) throw table.fault("expected TSPLIB, points or a matrix, but found no numbers", head[0].line);
  const above = head[first - 1] as Row | undefined;
  const fits = above && filledWidth(above.cells) >= Math.max(2, width - 1) && filledWidth(above.cells) <= width;
  return { header: fits ? above : undefined, firstLine: head[first].line, width };
}

/** Labels may be numbers too: then the corner is no number, and the first row repeats the first column. */
function withNumericTitles(table: Table, body: Body): Body | undefined {
  const [top, ...rest] = table.head.filter(({ line }) => line >= body.firstLine);
  const repeats = rest.length > 0 && rest.every(({ cells }, at) => cells[0] === top.cells[at + 1]);
  const isCorner = !looksNumeric(top.cells[0]) && rest[0]?.cells[1] !== top.cells[1];
  if (body.header || !repeats || !(isCorner || (top.cells[0] === "" && rest[0].cells[1] !== ""))) return undefined;
  return { ...body, header: top, firstLine: rest[0].line };
}

function readUnnamed(table: Table, options: ReadOptions): Cities {
  const plain = findBody(table);
  const numbered = options.as === "points" || options.columns ? undefined : withNumericTitles(table, plain);
  const body = numbered ?? plain;
  const { header, firstLine, width } = body;
  const place = { file: table.file, line: firstLine };
  if (options.columns) {
    if (options.columns.length >= width)
      return readPointRows(table, { ...body, width: options.columns.length }, options.columns, false, options);
    throw table.fault(
      `--columns names ${options.columns.length} columns, but there are ${width}; - skips one`,
      firstLine,
    );
  }
  const rows = table.head.filter(({ line }) => line >= firstLine);
  const isNumeric = Array.from({ length: width }, (_, column) => {
    const numbers = rows.filter(({ cells }) => looksNumeric(cells[column] ?? "")).length;
    return 2 * numbers >= rows.length;
  });
  const repeatsHeader = header?.cells.includes(rows[0].cells[0]) === true && header.cells[0] !== rows[0].cells[0];
  const isLabelled = numbered !== undefined || !isNumeric[0] || repeatsHeader;
  const size = width - (isLabelled ? 1 : 0);
  const square = () => rows.map(({ cells }) => cells.slice(width - size, width).map((cell) => table.parse(cell)));
  const seemsMatrix = () => {
    if (isNumeric.filter(Boolean).length >= MATRIX_FROM) return true;
    if (rows.length !== size || size < 2 || isNumeric.includes(false, 1)) return false;
    return (isLabelled && header?.cells.includes(rows[0].cells[0])) || isSmallMatrix(square(), place);
  };
  if (options.as ? options.as === "matrix" : !options.metric && seemsMatrix())
    return readMatrixRows(table, body, isLabelled);
  const firstColumn = () => {
    const values: number[] = [];
    table.each(firstLine, width, (row) => checkSize(values.push(table.number(row, 0)), false, place));
    return values;
  };
  // A header that names just one coordinate may have them in either order.
  const titled = header && rolesOfTitles(header.cells);
  if (titled?.some((role) => role === "lat" || role === "lon"))
    return readPointRows(table, body, titled, true, options);
  const roles = guessRoles(isNumeric, firstColumn, place);
  const idAsCoordinate = titled?.some((role, at) => role === "id" && roles[at] === "x");
  return readPointRows(table, body, titled && idAsCoordinate ? titled : roles, false, options);
}

/** Points or a distance matrix, as CSV, TSV or columns between spaces. */
export function parseTableInstance(source: Source, name: string, options: ReadOptions): Instance {
  const table = new Table(source);
  const header = options.as === "matrix" ? undefined : namingHeader(table);
  const readNamed = ({ line, cells }: Row) => {
    const titles = cells[0] === "#" && cells.length > (table.head.at(-1) as Row).cells.length ? cells.slice(1) : cells;
    const roles = options.columns ?? rolesOfTitles(titles);
    const body = { header, firstLine: line + 1, width: Math.max(roles.length, filledWidth(titles)) };
    return readPointRows(table, body, roles, !options.columns, options);
  };
  const { lines, ...cities } = header ? readNamed(header) : readUnnamed(table, options);
  const placeOf = (city?: number) => ({ file: source.file, line: city === undefined ? undefined : lines[city] });
  return assemble({ name, ...cities, firstId: 1, placeOf });
}
