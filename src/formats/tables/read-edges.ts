import { ask } from "../../core/questions.js";
import type { Row } from "../../core/text/rows.js";
import { keyOf, type Table } from "../../core/text/table.js";
import { EdgeList } from "../edges.js";
import type { Reading } from "../options.js";
import { isTotal, unitOfTitle } from "../titles.js";
import { type ColumnsFrame, nameColumns, type TableCities, unusedColumns } from "./columns-frame.js";
import { DistanceCells } from "./distance-cells.js";

export const NO_EDGES = ask("edges need three columns", "columns", ", as in --columns from,to,cost");

export function listEdges(
  table: Table,
  { header, firstLine, roles }: ColumnsFrame,
): { edges: EdgeList; unit?: string } {
  const [from, to, cost] = (["from", "to", "cost"] as const).map((role) => roles.indexOf(role));
  if (Math.min(from, to, cost) < 0) throw table.fault(NO_EDGES, firstLine);
  // pgRouting gives the way back a column of its own, and writes a negative cost where there is no way.
  const back = header?.cells.map(keyOf).indexOf("reversecost") ?? -1;
  const [edges, cells] = [new EdgeList(table.file), new DistanceCells(table)];
  const costOf = (row: Row, column: number) =>
    back >= 0 && table.parse(row.cells[column]) < 0 ? Number.NaN : cells.read(row, column, "the cost");
  table.each(firstLine, roles.length, (row, given) => {
    const { line } = row;
    const place = () => ({ file: table.file, line });
    const ends = [row.cells[from], row.cells[to]];
    if (ends.includes("") && row.cells.some(isTotal)) return table.warn("this row is a total, and is left out", line);
    if (given <= Math.max(from, to, cost)) throw table.fault("this row is cut short", line);
    edges.add(table.text(row, from), table.text(row, to), costOf(row, cost), place);
    if (back >= 0) edges.add(row.cells[to], row.cells[from], costOf(row, back), place);
  });
  return { edges, unit: cells.unit ?? unitOfTitle(header?.cells[cost] ?? "") };
}

/** A row for each edge: its two ends and its cost. */
export function readEdges(table: Table, frame: ColumnsFrame, options: Reading): TableCities {
  const { edges, unit } = listEdges(table, frame);
  const used = [...frame.roles.keys()].filter(
    (column) => frame.roles[column] !== "-" || keyOf(frame.header?.cells[column] ?? "") === "reversecost",
  );
  return {
    unused: unusedColumns(table, frame, used),
    ...edges.toCities(` by ${nameColumns(frame, [frame.roles.indexOf("cost")])}`, options),
    unit,
  };
}
