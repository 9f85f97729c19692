import { quoted } from "../../core/errors.js";
import type { Row } from "../../core/text/rows.js";
import type { Table } from "../../core/text/table.js";
import { type Cities, idsFromText } from "../../instances/assemble.js";
import { checkSize } from "../../instances/limits.js";
import { notSquare } from "../layout.js";
import type { ReadOptions } from "../options.js";
import { isNeutral, isTotal } from "../titles.js";
import { completeTriangle } from "../triangles.js";
import { DistanceCells } from "./distance-cells.js";
import { labelKey, type MatrixFrame } from "./matrix-frame.js";

/** Whether the last column adds up the others, as a pivot table's does. */
function hasTotalColumn(table: Table, { titles, rows, shape, isLabelled, columns }: MatrixFrame): boolean {
  if (shape !== "square" || !isTotal(titles?.at(-1) ?? "")) return false;
  const values = rows[0].cells
    .slice(Number(isLabelled))
    .slice(0, columns)
    .map((cell) => table.parse(cell) || 0);
  const total = values.pop() ?? 0;
  return Math.abs(values.reduce((sum, value) => sum + value, 0) - total) <= 0.01 * total;
}

class MatrixReader {
  private readonly size: number;
  private readonly matrix: Float64Array;
  private readonly cells: DistanceCells;
  private readonly skipped: number;
  /** A lower triangle without its diagonal has no row for the first city. */
  private readonly firstCity: number;
  private readonly labels: string[] = [];
  private readonly lines: number[] = [];
  private rowsRead = 0;

  constructor(
    private readonly table: Table,
    private readonly frame: MatrixFrame,
  ) {
    const { rows, shape, hasDiagonal, isLabelled, columns } = frame;
    this.skipped = Number(isLabelled);
    this.firstCity = Number(shape === "lower" && !hasDiagonal);
    this.size = shape === "lower" ? this.firstCity + this.countRows() : columns - Number(hasTotalColumn(table, frame));
    if (this.size < columns && shape === "square")
      table.warn("the last column is a total, and is left out", rows[0].line);
    checkSize(this.size, true, { file: table.file, line: rows[0].line });
    this.matrix = new Float64Array(this.size * this.size).fill(Number.NaN);
    this.cells = new DistanceCells(table);
  }

  read(options: ReadOptions): Cities & { lines: number[] } {
    const { table, frame, size, matrix, lines } = this;
    const { line } = frame.rows[0];
    table.each(line, this.skipped + Math.max(size, frame.columns), (row, given) => this.readRow(row, given));
    this.checkAllRows();
    const source = completeTriangle(matrix, size, options, (cause) => table.warn(cause, line));
    const texts = this.cityLabels();
    const ids = texts && idsFromText(texts);
    const names = typeof ids?.[0] === "string" ? texts : undefined;
    return { geometry: { metric: "EXPLICIT", size, matrix }, ids, names, lines, source, unit: this.cells.unit };
  }

  private countRows(): number {
    let count = 0;
    this.table.each(this.frame.rows[0].line, undefined, () => count++);
    return count;
  }

  private readRow(row: Row, given: number): void {
    const { table, size, skipped } = this;
    const { shape, hasDiagonal, isLabelled } = this.frame;
    const place = this.firstCity + this.rowsRead;
    if (place === size && isLabelled && isTotal(row.cells[0])) {
      table.warn("this row is a total, and is left out", row.line);
      return;
    }
    if (place === size) throw table.fault(notSquare(`there are more rows than the ${size} columns`), row.line);
    const label = isLabelled ? table.text(row, 0) : undefined;
    const from = this.cityOf(row, place);
    if (label !== undefined) this.labels[from] = label;
    const [first, end] = { square: [0, size], lower: [0, from], upper: [from + Number(!hasDiagonal), size] }[shape];
    const cells = skipped + end - first;
    if (shape !== "square" && row.cells.slice(cells + Number(shape === "lower")).some(Boolean)) {
      throw table.fault("this row is too long for its place in the triangle", row.line);
    }
    if (this.isCutShort(row, given, cells, from)) throw table.fault("this row is cut short", row.line);
    for (let to = first; to < end; to++) {
      if (to !== from) this.matrix[from * size + to] = this.cells.read(row, skipped + to - first);
    }
    this.lines[from] = row.line;
    this.rowsRead++;
  }

  /** The diagonal is not used, but its last cell shows that the number before it is whole. */
  private isCutShort(row: Row, given: number, cells: number, from: number): boolean {
    const { shape, rows } = this.frame;
    const hasMarks = rows[0].cells[this.skipped] !== "";
    if (shape === "square" && from === this.size - 1) return hasMarks ? row.cells[cells - 1] === "" : given < cells - 1;
    return given < cells;
  }

  /** Rows may come in another order than the columns, where both are labelled. */
  private cityOf({ cells: [label], line }: Row, place: number): number {
    const { titles, isLabelled, shape } = this.frame;
    if (!isLabelled || !titles || place >= titles.length) return place;
    const isOpen = (title: string, city: number) =>
      labelKey(title) === labelKey(label) && this.lines[city] === undefined;
    if (isOpen(titles[place], place)) return place;
    const city = shape === "square" ? titles.slice(0, this.size).findIndex(isOpen) : -1;
    if (city >= 0) return city;
    if (titles.every((title) => isNeutral(title) && /\d/.test(title)) && this.lines[place] === undefined) return place;
    const cause = `row ${place + 1} is ${quoted(label)} but column ${place + 1} is ${quoted(titles[place])}`;
    throw this.table.fault(`${cause}; a matrix has the same cities in its rows and its columns`, line);
  }

  /** The last row of an upper triangle has no distance, and may be missing. */
  private checkAllRows(): void {
    const { size, matrix, rowsRead, frame } = this;
    const lacksDiagonal = frame.shape === "upper" ? !frame.hasDiagonal : frame.rows[0].cells[this.skipped] === "";
    const isUpper =
      rowsRead > 1 && lacksDiagonal && matrix.every((entry, at) => at % size >= at / size || Number.isNaN(entry));
    if (this.firstCity + rowsRead + Number(isUpper) >= size) return;
    throw this.table.fault(notSquare(`there are ${rowsRead} rows for ${size} columns`), this.lines.at(-1));
  }

  private cityLabels(): string[] | undefined {
    const { titles, isLabelled, rows } = this.frame;
    if (!isLabelled && titles?.length !== this.size) return undefined;
    return Array.from({ length: this.size }, (_, city) => {
      const label = this.labels[city] ?? titles?.[city];
      if (label === undefined) throw this.table.fault(`city ${city + 1} has no label; give it a row`, rows[0].line);
      return label;
    });
  }
}

/** A square or a triangle of distances, from row to column. */
export const readMatrix = (table: Table, frame: MatrixFrame, options: ReadOptions) =>
  new MatrixReader(table, frame).read(options);
