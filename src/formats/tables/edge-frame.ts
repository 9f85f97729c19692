// Whether a table lists edges, and in which columns.

import { quoted } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import { looksNumeric } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { filledWidth, keyOf, type Table } from "../../core/text/table.js";
import { isAmount, isGap } from "../cells.js";
import type { Reading, Role } from "../options.js";
import { endsOfEdge, measureOfTitle, rankOfCost } from "../titles.js";
import { type Body, headerOf, mostly } from "./body.js";
import type { ColumnsFrame } from "./columns-frame.js";
import { listEdges } from "./read-edges.js";

function chooseCost(
  table: Table,
  { rows, width }: Body,
  ends: number[],
  header: Row | undefined,
  { measure, used }: Reading,
): number | undefined {
  const title = (column: number) => header?.cells[column] ?? "";
  const numeric = [...Array(width).keys()].filter(
    (column) =>
      !ends.includes(column) &&
      mostly(rows, column, (cell) => isAmount(cell) || isGap(cell)) &&
      rows.some(({ cells }) => isAmount(cells[column] ?? "")) &&
      keyOf(title(column)) !== "reversecost",
  );
  const titled = numeric
    .filter((column) => measureOfTitle(title(column)))
    .sort((a, b) => rankOfCost(title(a)) - rankOfCost(title(b)));
  const columns = titled.length > 0 ? titled : numeric.filter((column) => column > Math.max(...ends));
  const fitting = columns.filter((column) => measureOfTitle(title(column)) === (measure ?? "distance"));
  const line = header?.line ?? rows[0].line;
  if (measure && fitting.length === 0 && columns.length > 0)
    throw table.fault(ask(`no column is titled as a ${measure}`, "columns", "; give its place with --columns"), line);
  used.add("measure");
  const [cost] = [...fitting, ...columns];
  if ((measure ? fitting : columns).length > 1) {
    const other = (measure ? fitting : columns).find((column) => column !== cost) as number;
    const roles = rolesOf(width, ends, other).join(",");
    const named = (column: number) => (title(column) ? quoted(title(column)) : `column ${column + 1}`);
    const advice = `; for ${named(other)} give --columns ${roles}`;
    table.warn(ask(`the costs are taken from ${named(cost)}`, "columns", advice), line);
  }
  return cost;
}

const rolesOf = (width: number, [from, to]: number[], cost: number): Role[] =>
  Array.from({ length: width }, (_, column) =>
    column === from ? "from" : column === to ? "to" : column === cost ? "cost" : "-",
  );

function frameOf(
  table: Table,
  body: Body,
  ends: number[],
  header: Row | undefined,
  options: Reading,
): ColumnsFrame | undefined {
  const cost = chooseCost(table, body, ends, header, options);
  if (cost === undefined) return undefined;
  const roles = rolesOf(Math.max(body.width, header?.cells.length ?? 0), ends, cost);
  return {
    header,
    firstLine: header ? header.line + 1 : body.rows[0].line,
    roles,
    namedBy: header ? "header" : "guess",
  };
}

/** Whether the first two columns name the same few cities over and over, and no pair twice. */
function repeatsCities({ rows, width }: Body): boolean {
  const [from, to] = [0, 1].map((column) => rows.map(({ cells }) => cells[column]));
  const cities = new Set([...from, ...to]);
  const pairs = new Set(rows.map((_, at) => `${from[at]}\n${to[at]}`));
  const areLabels = [...cities].every((city) => city && (!looksNumeric(city) || /^\d+$/.test(city)));
  const joinsTwo = from.some((city, at) => city !== to[at]);
  return (
    width > 2 &&
    rows.length > 2 &&
    areLabels &&
    joinsTwo &&
    pairs.size === rows.length &&
    cities.size <= rows.length + 1
  );
}

/** A first edge whose cost is no number looks like a header. It stays an edge, so that its cost is refused. */
export function withLeadingEdges(body: Body, given?: number[]): Body {
  const titles = body.above.findLast(({ cells }) => endsOfEdge(cells));
  const ends = given ?? (titles && endsOfEdge(titles.cells)) ?? [0, 1];
  const cities = new Set(body.rows.flatMap(({ cells }) => ends.map((column) => cells[column])));
  const isEdge = ({ cells, line }: Row) =>
    line > (titles?.line ?? 0) &&
    ends.every((column) => cells[column]) &&
    ends.some((column) => cities.has(cells[column]));
  const leading = body.above.filter(isEdge);
  return leading.length > 0 ? { ...body, above: titles ? [titles] : [], rows: [...leading, ...body.rows] } : body;
}

/** Edges below a line that counts the cities and the edges, as in programming contests and graph libraries. */
export function countedEdges(table: Table): { frame: ColumnsFrame; count: Row } | undefined {
  const [count, ...rows] = table.head.filter(({ cells }) => !/^[#%]/.test(cells[0]));
  const hasWholes = ({ cells }: Row, width: number) =>
    filledWidth(cells) === width && cells.slice(0, 2).every((cell) => /^\d+$/.test(cell));
  if (rows.length < 2 || !hasWholes(count, 2) || !rows.every((row) => hasWholes(row, 3))) return undefined;
  const [cities, edges] = count.cells.map(Number);
  if (edges < cities - 1 || rows.some(({ cells }) => Math.max(Number(cells[0]), Number(cells[1])) > cities))
    return undefined;
  // Three rows below "3 3" are a matrix, if they have its diagonal.
  if (cities === 3 && rows.every(({ cells }, at) => cells[at] === rows[0].cells[0])) return undefined;
  let listed = 0;
  table.each(rows[0].line, undefined, () => listed++);
  if (listed !== edges) throw table.fault(`this line counts ${edges} edges, but ${listed} follow`, count.line);
  return { count, frame: { firstLine: rows[0].line, roles: ["from", "to", "cost"], namedBy: "guess" } };
}

/** By the header's words, by `--as edges`, or else by labels that repeat. Numbered ends must also look like a graph. */
export function findEdges(table: Table, found: Body, options: Reading): ColumnsFrame | undefined {
  const body = withLeadingEdges(found);
  const header = headerOf(body);
  const named = header && endsOfEdge(header.cells);
  if (named || options.as === "edges") return frameOf(table, body, named ?? [0, 1], header, options);
  if (!repeatsCities(body)) return undefined;
  if (![0, 1].some((column) => mostly(body.rows, column, looksNumeric)))
    return frameOf(table, body, [0, 1], header, options);
  const isRepeated = new Set(body.rows.map(({ cells }) => cells[0])).size < body.rows.length;
  const frame = body.width === 3 && body.rows.length > 5 && isRepeated && frameOf(table, body, [0, 1], header, options);
  const edges = frame && listEdges(table, frame).edges;
  if (!edges || !(edges.isComplete || edges.hasTwoAtEach)) return undefined;
  const cause = "the rows are read as edges: from, to and cost";
  table.warn(ask(cause, "columns", "; for points give --columns x,y,z"), frame.firstLine);
  return frame;
}
