import { InputError, quoted } from "../core/errors.js";
import type { Source, TextOptions } from "../core/text/decode.js";
import { looksNumeric } from "../core/text/numbers.js";
import { readSource } from "../core/text/read.js";
import { filledWidth, Table } from "../core/text/table.js";

/** TSPLIB's own list has lines of `name : length`, some with a remark in brackets. They become a table of two columns. */
function asTable(source: Source): Source {
  const lines = source.text.split("\n").map((line) => line.trim());
  const pairs = lines.map((line) => /^(.*):\s*([^:()]*?)\s*(\(.*\))?$/.exec(line));
  const withNumbers = lines.filter((line) => /\d/.test(line));
  if (2 * pairs.filter((pair) => pair && looksNumeric(pair[2])).length <= withNumbers.length) return source;
  const rows = pairs.map((pair, at) => (pair ? [pair[1], pair[2]] : [lines[at]]));
  const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
  return {
    ...source,
    text: rows.map((cells) => (/^(#|$)/.test(cells[0]) ? "" : cells.map(quote).join("\t"))).join("\n"),
  };
}

/** Lengths by instance name, from lines of `name : length` or a table with those two columns. */
export async function readOptima(path: string, options?: TextOptions): Promise<Map<string, number>> {
  const table = new Table(asTable(await readSource(path, options)));
  const first = table.head.find(({ cells }) => filledWidth(cells) >= 2 && /^[+-]?\.?\d/.test(cells[1]));
  if (!first) throw new InputError("expected lines of name : length", { file: table.file });
  const optima = new Map<string, number>();
  table.each(first.line, 2, (row) => {
    const [name] = row.cells;
    if (name === "EOF" && row.cells[1] === "") return;
    const length = table.number(row, 1, `the length of ${quoted(name)}`);
    if ((optima.get(name) ?? length) !== length)
      throw table.fault(`${quoted(name)} is listed with two lengths`, row.line);
    optima.set(name, length);
  });
  return optima;
}

export const formatOptima = (optima: Map<string, number>): string =>
  [...optima].map(([name, length]) => `${name.replace(/\p{Cc}/gu, " ")} : ${length}\n`).join("");
