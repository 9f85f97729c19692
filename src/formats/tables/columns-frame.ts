import type { Row } from "../../core/text/rows.js";
import type { Role } from "../options.js";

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
