import { InputError, quoted } from "../errors.js";
import type { Source } from "./decode.js";
import { type DecimalMark, isNumber, looksNumeric, parseNumber } from "./numbers.js";
import { type Row, SPACES, scanRows } from "./rows.js";

/** Commas come late because they may be decimal marks. */
const DELIMITERS = ["\t", ";", "|", ","];
const HEAD_ROWS = 40;
const SPACED_DECIMAL_COMMAS = /^\s*[+-]?\d+(,\d+)?(\s+[+-]?\d+(,\d+)?)+\s*$/;

/** The most frequent of the values; of equals, the one seen last. */
export function commonest(values: number[]): number {
  const count = (value: number) => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (count(value) >= count(best) ? value : best), 0);
}

function firstRows(source: Source, delimiter: string): Row[] {
  const rows: Row[] = [];
  scanRows(source, delimiter, (row) => rows.push(row) >= HEAD_ROWS);
  return rows;
}

function findDelimiter(source: Source): string {
  const lines = source.text.split("\n", 4 * HEAD_ROWS).filter((line) => line.trim() !== "");
  const declared = /^sep=([\t;|,])/i.exec(lines[0]);
  if (declared) return declared[1];
  const later = lines.slice(lines.length >> 1).map((line) => line.replace(/"[^"]*"/g, "text").trim());
  if (later.every((line) => line.length < 1000 && SPACED_DECIMAL_COMMAS.test(line) && !line.includes("\t"))) {
    return SPACES;
  }
  const splits = (delimiter: string) => 2 * later.filter((line) => line.includes(delimiter)).length > later.length;
  const found = DELIMITERS.find(splits) ?? DELIMITERS.find((delimiter) => lines[0].includes(delimiter)) ?? SPACES;
  // Tabs that only line columns up come in runs, and among spaces.
  const isLinedUp =
    found === "\t" && later.every((line) => line.split(/\s+/).every(looksNumeric) && / |\t\t/.test(line));
  return isLinedUp && !/[^\s\d.,eE+-]/.test(lines[0]) ? SPACES : found;
}

/** The first cell that is a number under just one mark decides. */
function findDecimalMark(source: Source, delimiter: string): DecimalMark {
  const { file, text, decimal, onWarning } = source;
  if (decimal) return decimal;
  if (delimiter !== ";" && !(delimiter === "," ? /"\s*[+-]?[\d. ]+,\d/ : /\d,\d/).test(text)) return "point";
  let mark: DecimalMark | undefined;
  let doubt: { cell: string; line: number } | undefined;
  scanRows(source, delimiter, ({ line, cells }) => {
    for (const cell of cells.filter((content) => /[.,]/.test(content))) {
      const [point, comma] = [isNumber(cell, "point"), isNumber(cell, "comma")];
      if (point !== comma) mark ??= point ? "point" : "comma";
      else if (point && !doubt?.cell.includes(",")) doubt = { cell, line };
    }
    return mark !== undefined;
  });
  if (mark || !doubt) return mark ?? "point";
  const cause = `${quoted(doubt.cell)} may have a decimal mark or a thousands separator`;
  const [usual, other] = doubt.cell.includes(",") ? (["comma", "point"] as const) : (["point", "comma"] as const);
  if (usual === "comma" && delimiter !== ";") {
    throw new InputError(`${cause}; say which with --decimal comma or --decimal point`, { file, line: doubt.line });
  }
  onWarning?.(`${file}:${doubt.line}: ${cause}; it is read as a decimal, unless you give --decimal ${other}`);
  return usual;
}

/** A column's title without case, spaces, punctuation or a unit in brackets. */
export const keyOf = (title: string): string => title.toLowerCase().replace(/[([][^()[\]]*[)\]]|[\s_.#-]/g, "");

/** Delimited text as people save it. The one place where text is split into cells. */
export class Table {
  readonly file: string;
  /** The first rows, for finding out what the table holds. */
  readonly head: Row[];
  private readonly delimiter: string;
  private readonly mark: DecimalMark;

  constructor(private readonly source: Source) {
    this.file = source.file;
    if (!/\S/.test(source.text)) throw this.fault("the file is empty");
    this.delimiter = source.delimiter ?? findDelimiter(source);
    this.mark = findDecimalMark(source, this.delimiter);
    this.head = firstRows(source, this.delimiter).filter(({ cells }) => !/^sep=.?$/i.test(cells.join("")));
    if (this.head.length === 0) throw this.fault("the file is empty");
  }

  fault(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  warn(cause: string, line: number): void {
    this.source.onWarning?.(`${this.file}:${line}: ${cause}`);
  }

  /** Whether the head has all the rows. */
  get isShort(): boolean {
    return this.head.length < HEAD_ROWS - 1;
  }

  /** Visits the rows from a line on, each padded to `width` from the `given` cells. A row with more is refused. */
  each(firstLine: number, width: number | undefined, visit: (row: Row, given: number) => void): void {
    scanRows(this.source, this.delimiter, ({ line, cells }) => {
      if (line < firstLine || (cells[0].startsWith("#") && cells.length === 1)) return false;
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

  /** `what` names the column in a message. */
  number({ line, cells }: Row, column: number, what = `column ${column + 1}`): number {
    const cell = cells[column];
    const value = this.parse(cell);
    if (!Number.isNaN(value)) return value;
    if (cell === "") throw this.fault(`${what} is missing`, line);
    const hint = looksNumeric(cell) ? ` with a decimal ${this.mark}, as in other cells (see --decimal)` : "";
    throw this.fault(`${what} is ${quoted(cell)}, which is no number${hint}`, line);
  }
}

/** The number of cells, less empty ones at the end. */
export const filledWidth = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
