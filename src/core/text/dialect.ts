// How a table's text is written: what stands between its cells, and its decimal mark.

import { InputError, quoted } from "../errors.js";
import { ask, tell } from "../questions.js";
import type { Source } from "./decode.js";
import { type DecimalMark, isNumber, looksNumeric } from "./numbers.js";
import { SPACES, scanRows } from "./rows.js";

/** Commas come late because they may be decimal marks. */
const DELIMITERS = ["\t", ";", "|", ","];
/** The delimiter is found in so many lines, and so many characters of each. */
const SNIFFED = { lines: 160, characters: 100_000 };
/** A mark that first shows below so many rows is not looked for. */
const MOST_SEARCHED_ROWS = 1_000_001;
const SPACED_DECIMAL_COMMAS = /^\s*[+-]?\d+(,\d+)?(\s+[+-]?\d+(,\d+)?)+\s*$/;

export function findDelimiter(source: Source): string {
  const lines = source.text
    .trimStart()
    .split("\n", SNIFFED.lines)
    .map((line) => line.slice(0, SNIFFED.characters))
    .filter((line) => line.trim() !== "");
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

/** The first cell that is a number under just one mark decides. `numberIn` gives the part of a cell that may be one. */
export function findDecimalMark(source: Source, delimiter: string, numberIn = (cell: string) => cell): DecimalMark {
  const { file, text, decimal } = source;
  if (decimal) return decimal;
  const sign = delimiter === ";" ? /[.,]/ : delimiter === "," ? /"\s*[$€£]?[+-]?[\d. ]+,\d/ : /\d,\d/;
  if (!sign.test(text)) return "point";
  let mark: DecimalMark | undefined;
  let doubt: { cell: string; line: number } | undefined;
  scanRows(source, delimiter, ({ line, cells }) => {
    for (const cell of cells.filter((content) => /[.,]/.test(content)).map(numberIn)) {
      const [point, comma] = [isNumber(cell, "point"), isNumber(cell, "comma")];
      if (point !== comma) mark ??= point ? "point" : "comma";
      else if (point && !doubt?.cell.includes(",")) doubt = { cell, line };
    }
    return mark !== undefined || line > MOST_SEARCHED_ROWS;
  });
  if (mark || !doubt) return mark ?? "point";
  const cause = `${quoted(doubt.cell)} may have a decimal mark or a thousands separator`;
  const place = { file, line: doubt.line };
  const [usual, other] = doubt.cell.includes(",") ? (["comma", "point"] as const) : (["point", "comma"] as const);
  if (usual === "comma" && delimiter !== ";") {
    throw new InputError(ask(cause, "decimal", "; say which with --decimal comma or --decimal point"), place);
  }
  tell(source, ask(`${cause}; it is read as a decimal`, "decimal", `, unless you give --decimal ${other}`), place);
  return usual;
}
