import type { Row } from "../../core/text/rows.js";
import type { Table } from "../../core/text/table.js";
import type { Cities } from "../../instances/assemble.js";
import type { Role } from "../options.js";

/** What was read from a table: with the line of each city, and the titles of the columns that were not used. */
export type TableCities = Cities & { lines?: number[]; unused?: string[] };

/** Where rows of points or edges stand in a table, and what each column holds. */
export interface ColumnsFrame {
  header?: Row;
  firstLine: number;
  roles: readonly Role[];
  /** Who named the roles. */
  namedBy: "header" | "option" | "guess";
}

/** "columns lat and lon", or "columns 2 and 3" where there is no header. */
export function nameColumns({ header }: ColumnsFrame, columns: number[]): string {
  const names = [...new Set(columns)].map((column) => header?.cells[column] || String(column + 1));
  return names.length === 1 ? `column ${names[0]}` : `columns ${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** The titles of the columns that hold something, other than the used ones. Those that `--columns` skips need no word. */
export function unusedColumns(
  { head }: Table,
  { header, firstLine, roles, namedBy }: ColumnsFrame,
  used: number[],
): string[] {
  const rows = head.filter(({ line }) => line >= firstLine);
  const holdsAny = (column: number) => header?.cells[column] || rows.some(({ cells }) => cells[column]);
  const columns =
    namedBy === "option" ? [] : [...roles.keys()].filter((column) => !used.includes(column) && holdsAny(column));
  return columns.map((column) => header?.cells[column] || `column ${column + 1}`);
}
