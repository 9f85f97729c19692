import type { Row } from "../../core/text/rows.js";
import { commonest, filledWidth, isComment, type Table } from "../../core/text/table.js";
import { holdsValue } from "../cells.js";

/** The head of a table, parted where its values begin. */
export interface Body {
  /** Titles and comments, and perhaps a header. */
  above: Row[];
  rows: Row[];
  /** The usual number of cells in a row. */
  width: number;
  /** A line before the rows that says how many there are. */
  count?: Row;
}

export const hasValues = ({ cells }: Row): boolean => cells.some(holdsValue);

/** Whether the cells are 0, 1, 2, … or 1, 2, 3, …, as programs title the columns or rows of a bare array. */
export const countsUp = (cells: string[]): boolean =>
  ["0", "1"].includes(cells[0]) && cells.every((cell, at) => cell === String(Number(cells[0]) + at));

/** A lone whole number, unless it is the tip of a triangle, or the same one twice above a square of that size. */
function isCount([first, ...rest]: Row[]): boolean {
  const widths = [first, ...rest].map(({ cells }) => filledWidth(cells));
  if (!/^[1-9]\d*$/.test(first.cells[0]) || rest.length === 0) return false;
  if (widths[0] === 2)
    return first.cells[1] === first.cells[0] && widths[1] > 2 && widths[1] === Number(first.cells[0]);
  return widths[0] === 1 && !(widths[1] === 2 && widths[2] === 3);
}

/** Titles are the leading rows without values. A row that may be damaged data is never skipped as one. */
export function findBody(table: Table): Body {
  const { head } = table;
  const width = commonest(head.filter(hasValues).map(({ cells }) => filledWidth(cells)));
  const isData = (row: Row) => hasValues(row) && !(/^[#%]/.test(row.cells[0]) && filledWidth(row.cells) !== width);
  let first = head.findIndex(isData);
  if (first < 0) throw table.fault("expected TSPLIB, points or a matrix, but found no numbers", head[0].line);
  const count = isCount(head.slice(first)) && head.slice(first + 1).some(isData) ? head[first] : undefined;
  if (count) first = head.findIndex((row, at) => at > first && isData(row));
  return {
    above: head.slice(0, first).filter((row) => row !== count),
    rows: head.slice(first).filter(({ cells }) => !isComment(cells)),
    width,
    count,
  };
}

/** The same body, with its first row taken for a header. */
export const belowHeader = (body: Body): Body => ({
  ...body,
  above: [...body.above, body.rows[0]],
  rows: body.rows.slice(1),
});

/** The row just above the values, if it is about as wide. R and pandas leave out the title of the rows' labels. */
export function headerOf({ above, rows, width }: Body): Row | undefined {
  const row = above.at(-1);
  if (!row || rows.length === 0) return undefined;
  const cells = row.cells[0] === "#" && filledWidth(row.cells) > width ? row.cells.slice(1) : row.cells;
  if (
    filledWidth(cells) < Math.max(Math.min(2, width), width - 1) ||
    filledWidth(cells) > Math.max(width, rows[0].cells.length)
  )
    return undefined;
  if (cells.length !== width - 1) return { line: row.line, cells };
  const side = rows.map((each) => each.cells[0]);
  return countsUp(side) || !side.some(holdsValue) ? { line: row.line, cells: ["", ...cells] } : undefined;
}

/** Whether at least half of a column's cells pass the test. */
export const mostly = (rows: Row[], column: number, test: (cell: string) => boolean): boolean =>
  2 * rows.filter(({ cells }) => test(cells[column] ?? "")).length >= rows.length;
