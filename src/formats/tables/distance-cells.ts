import type { Row } from "../../core/text/rows.js";
import type { Table } from "../../core/text/table.js";
import { gapOf, parseDuration } from "../cells.js";

/** Reads the cells of a table as distances, or else all as durations. A leg that is absent is NaN. */
export class DistanceCells {
  private kind?: "number" | "duration";
  private leastNumber = 0;

  constructor(private readonly table: Table) {}

  get unit(): string | undefined {
    return this.kind === "duration" ? "s" : undefined;
  }

  read(row: Row, column: number, what?: string): number {
    const cell = row.cells[column];
    const number = this.table.parse(cell);
    if (number === 0) return 0;
    const value = Number.isNaN(number) ? parseDuration(cell) : number;
    if (value === undefined) return gapOf(cell) ?? this.table.number(row, column, what);
    const kind = Number.isNaN(number) ? "duration" : "number";
    this.kind ??= kind;
    if (kind !== this.kind) throw this.table.fault(`${cell} is a ${kind}, but the cells before it are not`, row.line);
    if (value === -1 && this.leastNumber === 0) this.warnOfMinusOne(row);
    this.leastNumber = Math.min(this.leastNumber, value);
    return value;
  }

  private warnOfMinusOne({ line }: Row): void {
    this.table.warn("-1 is read as a distance; to forbid a leg, write inf or leave its cell empty", line);
  }
}
