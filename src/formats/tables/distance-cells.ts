import { quoted } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import { type DecimalMark, parseNumber } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { describeErrorCell, isNotAvailable } from "../../core/text/sheet-cells.js";
import type { Table } from "../../core/text/table.js";
import { gapOf, parseDuration } from "../cells.js";
import { splitQuantity, type Unit } from "../quantities.js";

const BARE: Unit = { symbol: "", kind: "number", size: 1 };
const SECONDS: Unit = { symbol: "s", kind: "duration", size: 1 };

/** Reads the cells of a table as amounts of one kind, in the unit of the first. A leg that is absent is NaN. */
export class DistanceCells {
  private first?: Unit;
  private mark?: DecimalMark;
  private leastNumber = 0;
  private hasNotAvailable = false;

  constructor(private readonly table: Table) {}

  get unit(): string | undefined {
    return this.first?.symbol || undefined;
  }

  read(row: Row, column: number, what?: string): number {
    const cell = row.cells[column];
    const number = this.table.parse(cell);
    if (!Number.isNaN(number)) {
      if (number === -1 && this.leastNumber === 0) this.warnOfMinusOne(row);
      this.leastNumber = Math.min(this.leastNumber, number);
      return this.converted(number, BARE, row, column);
    }
    const seconds = parseDuration(cell);
    if (seconds !== undefined) return this.converted(seconds, SECONDS, row, column);
    const terms = splitQuantity(cell);
    if (!terms) return this.gapAt(row, column) ?? this.table.number(row, column, what);
    this.mark ??= this.table.markOf((other) => splitQuantity(other)?.[0].number ?? "");
    const { unit } = terms[terms.length - 1];
    const amount = terms.reduce(
      (sum, term) => sum + parseNumber(term.number, this.mark) * (term.unit.size / unit.size),
      0,
    );
    if (!Number.isNaN(amount)) return this.converted(amount, unit, row, column);
    const cause = `${quoted(cell)} lacks the decimal ${this.mark} of other cells`;
    throw this.table.fault(ask(cause, "decimal", " (see --decimal)"), row.line);
  }

  private converted(amount: number, unit: Unit, { line, cells }: Row, column: number): number {
    if (amount === 0) return 0;
    this.first ??= unit;
    if (unit === this.first) return amount;
    if (unit.kind === this.first.kind) return (amount * unit.size) / this.first.size;
    throw this.table.fault(
      `${cells[column]} is a ${unit.kind}, but the cells before it are each a ${this.first.kind}`,
      line,
    );
  }

  /** In text, #N/A may have been typed for a leg that is absent. In a workbook it is a lookup that failed. */
  private gapAt(row: Row, column: number): number | undefined {
    const { table } = this;
    const cell = row.cells[column];
    if (!isNotAvailable(cell)) return gapOf(cell);
    if (table.isSheet) return undefined;
    const cause = describeErrorCell(table.addressOf(row.line, column), cell);
    if (!this.hasNotAvailable)
      table.warn(`${cause}; every such cell is read as an empty one, which forbids its leg`, row.line);
    this.hasNotAvailable = true;
    return Number.NaN;
  }

  private warnOfMinusOne({ line }: Row): void {
    this.table.warn("-1 is read as a distance; to forbid a leg, write inf or leave its cell empty", line);
  }
}
