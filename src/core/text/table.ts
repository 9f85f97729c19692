import { InputError, quoted } from "../errors.js";
import { ask, type Cause, tell } from "../questions.js";
import type { Cell } from "./cell.js";
import type { Source } from "./decode.js";
import { findDecimalMark, findDelimiter } from "./dialect.js";
import { MOST_ROW_CELLS, SAMPLED_ROWS } from "./limits.js";
import { type DecimalMark, looksNumeric, parseNumber } from "./numbers.js";
import { checkRowWidths, type Row, SPACES, scanRows } from "./rows.js";
import { describeErrorCell, isErrorCell, lettersOf } from "./sheet-cells.js";

const HEAD_ROWS = 40;

/** The most frequent of the values; of equals, the one seen last. */
export function commonest(values: number[]): number {
  const count = (value: number) => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (count(value) >= count(best) ? value : best), 0);
}

/** A column's title without case, spaces, punctuation or a unit in brackets. */
export const keyOf = (title: string): string => title.toLowerCase().replace(/[([][^()[\]]*[)\]]|[\s_.#-]/g, "");

/** Some of a table: its lines up to one, and all but some of its columns, which are listed in rising order. */
export interface Part {
  lastLine?: number;
  without?: number[];
}

/** Delimited text as people save it. The one place where text is split into cells. */
export class Table {
  readonly file: string;
  /** The first rows, for finding out what the table holds. */
  readonly head: Row[] = [];
  private readonly delimiter: string;
  private readonly mark: DecimalMark;
  private readonly part: Part;

  constructor(
    private readonly source: Source,
    { mostCells = MOST_ROW_CELLS, part }: { mostCells?: number; part?: Part } = {},
  ) {
    this.file = source.file;
    this.part = part ?? {};
    if (!/\S/.test(source.text)) throw this.fault("the file is empty");
    this.delimiter = source.delimiter ?? findDelimiter(source);
    if (!part) checkRowWidths(source, this.delimiter, mostCells);
    this.mark = findDecimalMark(source, this.delimiter);
    this.scan((row) => !/^sep=.?$/i.test(row.cells.join("")) && this.head.push(row) >= HEAD_ROWS);
    if (this.head.length === 0) throw this.fault("the file is empty");
  }

  only(part: Part): Table {
    return new Table({ ...this.source, delimiter: this.delimiter }, { part });
  }

  /** Hands `visit` each row that is not blank, until it returns true. */
  scan(visit: (row: Row) => boolean): void {
    const { lastLine = Number.POSITIVE_INFINITY, without = [] } = this.part;
    scanRows(this.source, this.delimiter, (row) => {
      if (row.line > lastLine) return true;
      if (without.length === 0) return visit(row);
      const cells = row.cells.filter((_, column) => !without.includes(column));
      return cells.some(Boolean) && visit({ line: row.line, cells });
    });
  }

  get isSpaced(): boolean {
    return this.delimiter === SPACES;
  }

  get isSheet(): boolean {
    return this.source.firstColumn !== undefined;
  }

  /** A line of the head, as it stands in the file. */
  textOf(line: number): string {
    return this.source.text.split("\n", line)[line - 1];
  }

  /** A column's place in the whole table. */
  private placeOf(column: number): number {
    return (this.part.without ?? []).reduce((shifted, hidden) => shifted + Number(hidden <= shifted), column);
  }

  /** A cell's address, as a spreadsheet shows it. */
  addressOf(line: number, column: number): string {
    return `${lettersOf((this.source.firstColumn ?? 0) + this.placeOf(column))}${line}`;
  }

  /** For the sheet of a workbook, a function that gives a cell with its type and its format. */
  storedCells(): ((line: number, column: number) => Cell) | undefined {
    const { readCells, firstColumn = 0 } = this.source;
    const rows = readCells?.();
    return rows && ((line, column) => rows[line - 1]?.[firstColumn + this.placeOf(column)]);
  }

  /** The decimal mark of the numbers that are only a part of their cells. */
  markOf(numberIn: (cell: string) => string): DecimalMark {
    return findDecimalMark(this.source, this.delimiter, numberIn);
  }

  fault(cause: Cause, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  warn(cause: Cause, line: number): void {
    tell(this.source, cause, { file: this.file, line });
  }

  /** The first few rows of the usual width, for someone who is to say what the columns hold. */
  get sample(): string[][] {
    const rows = this.head.map(({ cells }) => cells);
    const width = commonest(rows.map((cells) => cells.length));
    return rows.filter((cells) => cells.length === width).slice(0, SAMPLED_ROWS);
  }

  /** Whether the head has all the rows. */
  get isShort(): boolean {
    return this.head.length < HEAD_ROWS - 1;
  }

  /** Visits the rows from a line on, each padded to `width` from the `given` cells. A row with more is refused. */
  each(firstLine: number, width: number | undefined, visit: (row: Row, given: number) => void): void {
    this.scan(({ line, cells }) => {
      if (line < firstLine || isComment(cells)) return false;
      if (width !== undefined && cells.slice(width).some(Boolean)) {
        const hint = this.delimiter === "," ? " (a decimal comma needs quotes, or semicolons between cells)" : "";
        throw this.fault(`this row has ${filledWidth(cells)} cells, not ${width}${hint}`, line);
      }
      const given = cells.length;
      while (cells.length < (width ?? 0)) cells.push("");
      visit({ line, cells }, given);
      return false;
    });
  }

  /** NaN for a cell that is no number. */
  parse(cell: string): number {
    return parseNumber(cell, this.mark);
  }

  /** A cell's text, unless it is a spreadsheet's error. */
  text({ line, cells }: Row, column: number): string {
    if (isErrorCell(cells[column]))
      throw this.fault(describeErrorCell(this.addressOf(line, column), cells[column]), line);
    return cells[column];
  }

  /** `what` names the column in a message. */
  number(row: Row, column: number, what?: string): number {
    const value = this.parse(row.cells[column]);
    if (!Number.isNaN(value)) return value;
    const [cell, { line }] = [this.text(row, column), row];
    what ??= `column ${this.placeOf(column) + 1}`;
    if (cell === "") throw this.fault(`${what} is missing`, line);
    const cause = `${what} is ${quoted(cell)}, which is no number`;
    if (!looksNumeric(cell)) throw this.fault(cause, line);
    throw this.fault(
      ask(`${cause} with a decimal ${this.mark}, as in other cells`, "decimal", " (see --decimal)"),
      line,
    );
  }
}

export const isComment = (cells: string[]): boolean =>
  cells.length === 1 && cells[0].startsWith("#") && !isErrorCell(cells[0]);

/** The number of cells, less empty ones at the end. */
export const filledWidth = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
