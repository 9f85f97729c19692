// Where a matrix stands in a table: its labels, its shape and its diagonal.
import { ask } from "../../core/questions.js";
import { looksNumeric } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { commonest, filledWidth, type Table } from "../../core/text/table.js";
import { isAmount, isGap } from "../cells.js";
import type { ReadOptions } from "../options.js";
import { type Body, belowHeader, countsUp, hasValues, headerOf } from "./body.js";

export interface MatrixFrame {
  /** The first rows of distances. */
  rows: Row[];
  /** The cities along the top. */
  titles?: string[];
  /** Whether each row starts with its city. */
  isLabelled: boolean;
  /** A ragged triangle's rows have only their own cells, with or without the diagonal's. */
  shape: "square" | "lower" | "upper";
  hasDiagonal: boolean;
  /** The cells in a row of a square, less the label. */
  columns: number;
}

/** A label as R and spreadsheets leave it: R puts an X before a digit, and dots for all that is no letter. */
export const labelKey = (label: string): string =>
  label
    .normalize()
    .toLowerCase()
    .replace(/^x(?=\d)|[\s!-/:-@[-`{-~]/g, "");

/** A header of fewer cells may as well be that of points. */
const FEWEST_SURE = 5;

const filled = ({ cells }: Row): string[] => cells.slice(0, filledWidth(cells));
const isNothing = (cell: string): boolean => !isAmount(cell) || !/[1-9]/.test(cell);

/** Whether the cells are all zero or all the same mark. */
function isDiagonal(cells: string[]): boolean {
  return (
    cells.length > 1 && cells.every(isNothing) && (cells.every(isAmount) || cells.every((cell) => cell === cells[0]))
  );
}

export const hasPlainDiagonal = (rows: Row[], from: number, size: number): boolean =>
  isDiagonal(rows.slice(0, size).map(({ cells }, at) => cells[from + at] ?? ""));

/** Whether the first row could be distances, given those in the other rows: few of its triangles have a side too long. */
function fitsDistances(table: Table, [top, ...rest]: Row[]): boolean {
  const fits = rest.flatMap(({ cells }, a) =>
    rest.slice(0, a).map((_, b) => {
      const sides = [top.cells[a + 1], top.cells[b + 1], cells[b + 1]].map((cell) => table.parse(cell ?? ""));
      return !(2 * Math.max(...sides) > 1.1 * (sides[0] + sides[1] + sides[2]));
    }),
  );
  return fits.filter(Boolean).length >= 0.9 * fits.length;
}

/** The first row and column of a symmetric matrix repeat each other just as labels do, so the corner has to tell. */
function areNumericLabels(table: Table, rows: Row[], { header }: ReadOptions): boolean {
  const [corner, ...titles] = filled(rows[0]);
  if (header !== undefined) return header;
  if (corner !== rows[1].cells[1]) return !looksNumeric(corner);
  if (corner !== "" && !(corner === "0" && countsUp(titles) && titles.length > 3)) return false;
  if (new Set(titles).size < titles.length || !titles.every((title) => /^\d+$/.test(title))) return false;
  const inner = rows.slice(1).map(({ cells }) => cells.slice(1));
  const isSymmetric = inner.every((row, a) => inner.every((other, b) => (row[b] ?? "") === (other[a] ?? "")));
  if (corner === "" && (countsUp(titles) || !isSymmetric)) return true;
  const isAscending = titles.every((title, at) => at === 0 || Number(title) > Number(titles[at - 1]));
  if (fitsDistances(table, rows) && !(corner === "" && isAscending)) return false;
  const [reading, option] = corner === "" ? ["labels", "--no-header"] : ["distances", "--header"];
  const cause = `the first row and column are read as ${reading}`;
  table.warn(ask(cause, "header", `; if they are not, give ${option}`), rows[0].line);
  return corner === "";
}

/** The shape of the rows below a header. `lead` is a row without values that may be the tip of a triangle. */
function shapeOf(rows: Row[], isLabelled: boolean, lead?: Row): Omit<MatrixFrame, "titles"> {
  const skipped = Number(isLabelled);
  const own = (row: Row) => filled(row).slice(skipped);
  const steps = (all: Row[], step: number) =>
    all.length > 2 && all.every((row, at) => own(row).length === own(all[0]).length + step * at);
  const columns =
    Math.min(
      commonest(rows.map(({ cells }) => cells.length)),
      Math.max(...rows.map(({ cells }) => filledWidth(cells))),
    ) - skipped;
  const square = { rows, isLabelled, shape: "square" as const, hasDiagonal: true, columns };
  if (lead && own(lead).every(isGap) && own(lead).length <= 1 && steps([lead, ...rows], 1)) {
    return { ...square, rows: [lead, ...rows], shape: "lower" };
  }
  if (own(rows[0]).length <= 1 && steps(rows, 1)) {
    const hasDiagonal = own(rows[0]).length === 0 || isDiagonal(rows.map((row) => own(row).at(-1) ?? ""));
    return { ...square, shape: "lower", hasDiagonal };
  }
  if (!steps(rows, -1)) return square;
  const hasDiagonal = isDiagonal(rows.map((row) => own(row)[0] ?? ""));
  return { ...square, shape: "upper", hasDiagonal, columns: own(rows[0]).length + Number(!hasDiagonal) };
}

/** A short header is matched by chance, as when X1 and X2 stand above the points 1 and 2. */
function isSurelyRepeated(top: Row, below: Row[]): boolean {
  const isRepeated = below.every(({ cells }) =>
    top.cells.some((title) => title.toLowerCase() === cells[0].toLowerCase()),
  );
  return isRepeated || hasPlainDiagonal(below, 1, below.length);
}

/** A matrix whose header is repeated down its first column. */
export function frameByLabels(table: Table, body: Body, options: ReadOptions): MatrixFrame | undefined {
  const { above, rows } = body;
  const isTitled = filledWidth(headerOf(body)?.cells ?? []) === body.width;
  for (const top of [...above.slice(-2), ...(isTitled ? [] : [rows[0]])]) {
    const below = [...above, ...rows].filter(({ line }) => line > top.line);
    const labels = below.map(({ cells }) => labelKey(cells[0]));
    const keys = filled(top).map(labelKey);
    const matched = below.filter((_, at) => labels[at] !== "" && keys.includes(labels[at]));
    if (matched.length < 2 || 3 * matched.length < 2 * below.length || new Set(labels).size < labels.length - 1)
      continue;
    if (below.length > keys.length || (keys.length < FEWEST_SURE && !isSurelyRepeated(top, below))) continue;
    const frame = shapeOf(below, true);
    const firstCity = Number(frame.shape === "lower" && !frame.hasDiagonal);
    const lacksCorner =
      frame.shape === "square" ? keys.length === frame.columns : keys.indexOf(labels[0]) === firstCity;
    const titles = filled(top).slice(lacksCorner ? 0 : 1);
    if (hasValues(top) && matched.every(({ cells }) => isAmount(cells[0]) || isGap(cells[0]))) {
      const repeats = below.every(
        ({ cells }, at) => cells[0] === titles[at] || (at === below.length - 1 && !isAmount(cells[0])),
      );
      if (!repeats || !(lacksCorner || areNumericLabels(table, [top, ...below], options))) continue;
    }
    return {
      ...frame,
      titles,
      columns: frame.shape === "square" ? Math.max(frame.columns, titles.length) : frame.columns,
    };
  }
  return undefined;
}

/** The frame that the rows would have if they were a matrix. */
export function frameByShape(given: Body, { header }: ReadOptions): MatrixFrame {
  const { rows: all, width } = given;
  const hasNumericHeader =
    !headerOf(given) &&
    (header ??
      (width > 2 && all.length > 3 && hasPlainDiagonal(all.slice(1), 0, width) && !hasPlainDiagonal(all, 0, width)));
  const { above, rows } = hasNumericHeader && all.length > 1 ? belowHeader(given) : given;
  const isNumbered = countsUp(rows.map(({ cells }) => cells[0])) && width > 3 && hasPlainDiagonal(rows, 1, width - 1);
  const side = rows
    .slice(Number(rows.length > 1))
    .map(({ cells }) => cells[0])
    .filter((cell) => !isGap(cell));
  const isLabelled = isNumbered || 2 * side.filter(isAmount).length < side.length;
  const frame = shapeOf(rows, isLabelled, above.at(-1));
  const top = above.findLast(({ line }) => line < frame.rows[0].line);
  const titles = top && filled(top);
  const isHeader =
    titles &&
    (frame.shape === "lower"
      ? titles.length > 2 && titles.length >= rows.length
      : [0, Number(isLabelled)].includes(titles.length - frame.columns));
  if (!isHeader) return frame;
  return {
    ...frame,
    titles: frame.shape === "lower" ? titles.slice(Number(titles[0] === "")) : titles.slice(-frame.columns),
  };
}
