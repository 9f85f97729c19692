// What people keep around a matrix: a second column of labels, a column of notes, and notes or other data below it.
import type { Row } from "../../core/text/rows.js";
import { filledWidth, type Part, type Table } from "../../core/text/table.js";
import { ANOTHER_KIND, makesAnotherKind } from "../../instances/ignored.js";
import { mostCities } from "../../instances/limits.js";
import { isAmount, isGap } from "../cells.js";
import type { ReadOptions } from "../options.js";
import { isTotal, meansName, rolesOfTitles, rulesOutCoordinate } from "../titles.js";
import { findBody, mostly } from "./body.js";
import type { TableCities } from "./columns-frame.js";
import { frameByLabels, frameByShape, hasPlainDiagonal, type MatrixFrame } from "./matrix-frame.js";
import { readMatrix } from "./read-matrix.js";

const MOST_LABEL_COLUMNS = 3;
/** Enough for the largest matrix, and a row for each city below it. */
const MOST_ROWS = 2 * mostCities(true) + 100;
/** An upper triangle ends in up to three rows that are as short as notes. */
const SHORT_ROWS = 3;

const isText = (cell: string): boolean => !isAmount(cell) && !isGap(cell);
const amountsIn = ({ cells }: Row): number => cells.filter(isAmount).length;
const isSummary = ({ cells }: Row): boolean =>
  cells.slice(0, MOST_LABEL_COLUMNS).some((cell) => isTotal(cell) || makesAnotherKind(cell));

/** The lines on which the matrix may end: before the first row of words, totals or demands, or among the short rows at the end. */
function lastLines(table: Table, firstLine: number): (number | undefined)[] {
  const rows: { line: number; amounts: number }[] = [];
  table.scan(
    (row) =>
      row.line >= firstLine && rows.push({ line: row.line, amounts: isSummary(row) ? 0 : amountsIn(row) }) > MOST_ROWS,
  );
  const tail = rows.findLastIndex(({ amounts }) => amounts > 2) + 1;
  const starts = [
    rows.findIndex(({ amounts }) => amounts === 0),
    ...Array.from({ length: SHORT_ROWS + 1 }, (_, at) => tail + at),
  ];
  const lines = [...new Set(starts)]
    .filter((start) => start > 1 && start < rows.length)
    .map((start) => rows[start].line - 1);
  return [undefined, ...lines.sort((a, b) => b - a)];
}

/** The sets of columns that may stand beside the matrix: all of its labels but one, and notes or other facts on its right. */
function sideColumns(rows: Row[], header?: Row): number[][] {
  const width = Math.max(...rows.map(({ cells }) => filledWidth(cells)));
  const columns = [...Array(width).keys()];
  const texts = columns.slice(0, MOST_LABEL_COLUMNS).filter((column) => mostly(rows, column, isText));
  const holdsAmounts = (column: number) => rows.some(({ cells }) => isAmount(cells[column] ?? ""));
  const notes = columns
    .slice(columns.findLastIndex(holdsAmounts) + 1)
    .filter((column) => rows.some(({ cells }) => isText(cells[column] ?? "")));
  const isFact = (title = "") => makesAnotherKind(title) || rulesOutCoordinate(title);
  const facts = columns.slice(
    columns.findLastIndex((column) => !notes.includes(column) && !isFact(header?.cells[column])) + 1,
  );
  // After the last column of text there may be one of codes.
  const counts = texts.length === 0 ? [] : [1, 2].map((more) => Math.max(...texts) + more);
  const labels = counts.flatMap((count) => {
    const leading = columns.slice(0, count);
    return [...new Set([...texts, ...leading])].map((kept) => leading.filter((column) => column !== kept));
  });
  const rights = facts.length > notes.length && facts.length < width - MOST_LABEL_COLUMNS ? [notes, facts] : [notes];
  return rights.flatMap((right) => [[], ...labels.filter((set) => set.length > 0)].map((left) => [...left, ...right]));
}

/** Only the sure signs count here: the same labels on two sides, or a plain diagonal. */
function sureFrame(table: Table, options: ReadOptions): MatrixFrame | undefined {
  const body = findBody(table);
  const labelled = frameByLabels(table, body, options);
  if (labelled) return labelled;
  const frame = frameByShape(body, options);
  const isSure =
    frame.shape !== "square" ||
    (frame.columns > 2 && hasPlainDiagonal(frame.rows, Number(frame.isLabelled), frame.columns));
  return isSure ? frame : undefined;
}

function warnOfRowsBelow(table: Table, lastLine: number, { shape }: MatrixFrame, size: number): void {
  const below: Row[] = [];
  table.scan((row) => row.line > lastLine && below.push(row) > MOST_ROWS);
  const [{ line }] = below;
  // Nothing says how many rows a lower triangle has, so one with numbers below it may as well be damaged.
  if (shape === "lower" && isAmount(below[0].cells.findLast(Boolean) ?? ""))
    throw table.fault("this row is cut short", line);
  const areWindows = below.filter((row) => amountsIn(row) === 2 && filledWidth(row.cells) === 2).length === size;
  const [fact] = below.flatMap(({ cells }) => cells.slice(0, 1).filter(makesAnotherKind));
  const reason = fact ? `: ${ANOTHER_KIND}` : areWindows ? `: they look like time windows, and ${ANOTHER_KIND}` : "";
  table.warn(`the matrix ends above this line, and the rows from here on are ignored${reason}`, line);
}

/** Takes names from a further column of labels that is titled so, and lists the other columns as unused. */
function withSideColumns(table: Table, without: number[], cities: TableCities & { lines: number[] }): TableCities {
  const header = table.head.findLast(({ line }) => line < Math.min(...cities.lines.filter(Boolean)));
  const titleOf = (column: number) => header?.cells[column] || `column ${column + 1}`;
  const isName = (title: string) =>
    meansName(title) || (rolesOfTitles([title])[0] === "name" && !/^address$/i.test(title));
  const kept = [...Array(MOST_LABEL_COLUMNS + 1).keys()].find((column) => !without.includes(column)) ?? 0;
  const named = isName(titleOf(kept)) ? undefined : without.find((column) => isName(titleOf(column)));
  const unused = without.filter((column) => column !== named).map(titleOf);
  if (named === undefined) return { ...cities, unused };
  const names = new Map<number, string>();
  table.each(1, undefined, ({ line, cells }) => names.set(line, cells[named] ?? ""));
  return { ...cities, unused, names: cities.ids?.map((id, city) => names.get(cities.lines[city]) ?? String(id)) };
}

/** Ways to read a matrix in a part of the table, the least cut first. Each gives undefined if its part is no matrix. */
export function* matrixAttempts(table: Table, options: ReadOptions): Generator<() => TableCities | undefined> {
  const rows = table.head.filter((row) => amountsIn(row) > 0);
  if (!rows.some((row) => amountsIn(row) > 1)) return;
  const sides = sideColumns(
    rows.slice(0, rows.findLastIndex((row) => amountsIn(row) > 2) + 1 || undefined),
    table.head.findLast(({ line }) => line < rows[0].line),
  );
  const parts = lastLines(table, rows[0].line).flatMap((lastLine) =>
    sides.map((without): Part => ({ lastLine, without })),
  );
  for (const { lastLine, without = [] } of parts) {
    if (lastLine === undefined && without.length === 0) continue;
    yield () => {
      const part = table.only({ lastLine, without });
      const frame = sureFrame(part, options);
      // Rows may come in any order, so they never lose all their labels.
      if (!frame || (without.includes(0) && !frame.isLabelled)) return undefined;
      // Numbers after the labels are codes, not the first distances, only if the header repeats the labels.
      const hidesNumbers = without.some((column) => column > 0 && mostly(rows, column, isAmount));
      if (hidesNumbers && !frameByLabels(part, findBody(part), options)) return undefined;
      const cities = readMatrix(part, frame, options);
      if (lastLine !== undefined) warnOfRowsBelow(table, lastLine, frame, cities.lines.length);
      return withSideColumns(table, without, cities);
    };
  }
}
