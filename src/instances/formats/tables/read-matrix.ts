import { quoted } from "../../core/errors.js";
import { filledWidth, type Table } from "../../core/text/table.js";
import { idsFromText } from "../assemble.js";
import { checkSize } from "../limits.js";
import { NOT_SQUARE_HINT } from "./layout.js";
import type { Body, Cities } from "./point-table.js";

/** A square of distances, from row to column. With `isLabelled`, each row starts with its city. */
export function readMatrixRows(table: Table, { header, firstLine, width }: Body, isLabelled: boolean): Cities {
  const skipped = isLabelled ? 1 : 0;
  const size = width - skipped;
  checkSize(size, true, { file: table.file, line: firstLine });
  const titles = header?.cells.slice(0, filledWidth(header.cells)).slice(-size);
  const matrix = new Float64Array(size * size);
  const labels: string[] = [];
  const lines: number[] = [];
  let hasDiagonal = false;
  table.each(firstLine, width, (row) => {
    const from = lines.push(row.line) - 1;
    if (from === size) throw table.fault(`there are more rows than the ${size} columns: ${NOT_SQUARE_HINT}`, row.line);
    if (isLabelled) labels.push(row.cells[0]);
    // R puts an X before a title that starts with a digit, and calls untitled columns V1, V2 and so on.
    if (isLabelled && titles && titles[from] !== labels[from] && titles[from].replace(/^[XV]/, "") !== labels[from]) {
      const cause = `row ${from + 1} is ${quoted(labels[from])} but column ${from + 1} is ${quoted(titles[from])}`;
      throw table.fault(`${cause}; a matrix lists its cities in one order`, row.line);
    }
    // The diagonal is not used, but its last cell shows that the number before it is whole.
    hasDiagonal ||= from === 0 && row.cells[skipped] !== "";
    if (hasDiagonal && from === size - 1 && row.cells[width - 1] === "")
      throw table.fault("the last row is cut short", row.line);
    for (let to = 0; to < size; to++) {
      if (to === from) continue;
      const entry = table.parse(row.cells[to + skipped]);
      matrix[from * size + to] = Number.isNaN(entry) ? table.number(row, to + skipped) : entry;
    }
  });
  if (lines.length < size) {
    throw table.fault(`there are ${lines.length} rows for ${size} columns: ${NOT_SQUARE_HINT}`, lines.at(-1));
  }
  const texts = isLabelled ? labels : titles;
  const ids = texts && idsFromText(texts);
  const names = typeof ids?.[0] === "string" ? texts : undefined;
  return { geometry: { metric: "EXPLICIT", size, matrix }, ids, names, lines };
}
