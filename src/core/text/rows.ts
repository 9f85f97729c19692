import Papa from "papaparse";
import { InputError } from "../errors.js";
import type { Cell } from "./cell.js";
import { lineAt, type Source } from "./decode.js";

export interface Row {
  line: number;
  cells: string[];
}

/** Stands for any run of spaces and tabs. */
export const SPACES = " ";

/** A spreadsheet would run text that starts like this, so it is written after an apostrophe. */
const FORMULA = /^'*[=+\-@\t\r]/;

function tidy(cell: string): string {
  const text = cell.trim();
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

type Visit = (row: Row) => boolean | undefined;

/** R puts quotes around words. */
const wordsOf = (line: string): string[] =>
  line.includes('"')
    ? Array.from(line.matchAll(/"([^"]*)"(?!\S)|\S+/g), ([word, inside]) => inside ?? word)
    : line.trim().split(/\s+/);

function scanPlain(text: string, delimiter: string, visit: Visit): void {
  for (let from = 0, line = 1; from < text.length; line++) {
    const end = text.indexOf("\n", from);
    const content = text.slice(from, end < 0 ? undefined : end);
    from += content.length + 1;
    if (visit({ line, cells: delimiter === SPACES ? wordsOf(content) : content.split(delimiter) })) return;
  }
}

/** Between tabs: a cell in quotes, or else one that only starts with a quote. */
const STARTS_WITH_QUOTE = /(?<=^|\t)(?:"[^"]*(?:""[^"]*)*" *(?=\t|$)|("[^\t\n]*))/gm;

/** A spreadsheet copies a cell such as `"Zum Löwen" Bar` as it stands. It adds quotes only around tabs and line ends. */
const withCellsQuoted = (text: string): string =>
  text.replace(STARTS_WITH_QUOTE, (cell, bare) => (bare ? `"${cell.replaceAll('"', '""')}"` : cell));

function scanQuoted({ file, text }: Source, delimiter: string, visit: Visit): void {
  let line = 1;
  // A space before an opening quote is common in typed files, and would make the quote part of the cell.
  const spaced = new RegExp(`("[^"]*")|(?<=[${delimiter}]) +(?=")`, "g");
  const tight = text.includes(' "') ? text.replace(spaced, "$1") : text;
  Papa.parse<string[]>(delimiter === "\t" ? withCellsQuoted(tight) : tight, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors }, parser) {
      if (errors.length > 0) throw new InputError("the quotes of a cell do not match", { file, line });
      if (visit({ line, cells })) parser.abort();
      line++;
      for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    },
  });
}

const [NEWLINE, QUOTE, SPACE] = [10, 34, 32];

/** Refuses a row of too many cells before anything splits it, which would take many times the memory of its text. */
export function checkRowWidths({ file, text }: Source, delimiter: string, mostCells: number): void {
  const [mark, isSpaced] = [delimiter.charCodeAt(0), delimiter === SPACES];
  let cells = 1;
  let isAtStart = true;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === NEWLINE) {
      cells = 1;
      isAtStart = true;
    } else if (isSpaced ? code <= SPACE : code === mark) {
      if (!(isSpaced && isAtStart) && ++cells > mostCells)
        throw new InputError(`this row has more than the limit of ${mostCells} cells`, {
          file,
          line: lineAt(text, at),
        });
      isAtStart = true;
    } else if (code === QUOTE && isAtStart && !isSpaced) {
      at = Math.max(at, text.indexOf('"', at + 1));
    } else if (code !== SPACE) isAtStart = false;
  }
}

/** Hands `visit` each row that is not blank, with its cells trimmed, until it returns true. */
export function scanRows(source: Source, delimiter: string, visit: Visit): void {
  const visitFilled: Visit = ({ line, cells }) => {
    const tidied = cells.map(tidy);
    return tidied.some(Boolean) && visit({ line, cells: tidied });
  };
  if (delimiter !== SPACES && source.text.includes('"')) scanQuoted(source, delimiter, visitFilled);
  else scanPlain(source.text, delimiter, visitFilled);
}

export type { Cell };

/** Text that a reader could split, trim or misread without quotes, whichever delimiter it expects. */
const NEEDS_QUOTES = /[",;\t|\r\n\ufeff]|^ | $/;

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

function formatCell(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "string" && FORMULA.test(cell)) return inQuotes(`'${cell}`);
  const text = cell instanceof Object ? cell.text : String(cell ?? "");
  return NEEDS_QUOTES.test(text) ? inQuotes(text) : text;
}

/**
 * Numbers keep every digit, and text stays text in a spreadsheet. Papa Parse would take -1.50 for a formula, and is
 * slower on the millions of cells of a large tour.
 */
export const formatCsv = (rows: Cell[][]): string => `${rows.map((row) => row.map(formatCell).join(",")).join("\n")}\n`;
