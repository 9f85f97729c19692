import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast } from "../support/lists";
import { spend } from "../support/work";
import { ActiveLines } from "./active-lines";
import { BASIC, Program } from "./program";
import { Sparse } from "./sparse";

/** A pivot is at least this share of the largest entry in its column. */
const THRESHOLD = 0.1;
const LEAST_PIVOT = 1e-8;
const CANCELLED = 1e-11;
/** The search for a pivot ends after so many lines that offer one. */
const LINES_SEARCHED = 3;

/**
 * Gaussian elimination of the basic columns, with the pivots of Markowitz (1957), organised as by Suhl and Suhl (1990).
 * Columns hold the values. Rows hold only their pattern, and may still list columns that have left them.
 */
export class Elimination {
  pivots: i32 = 0;
  pivotRow: Ints = ints(0);
  pivotVariable: Ints = ints(0);
  pivotValue: Floats = floats(0);
  /** For each pivot, its column of L by row and its row of U by variable, both without the diagonal. */
  readonly lower: Sparse = new Sparse();
  readonly upper: Sparse = new Sparse();
  private readonly columns: ActiveLines = new ActiveLines(true);
  private readonly rows: ActiveLines = new ActiveLines(false);
  private rowCount: Ints = ints(0);
  private multiplier: Floats = floats(0);
  private updatedIn: Ints = ints(0);
  private bestRow: i32 = 0;
  private bestColumn: i32 = 0;
  private bestFill: i32 = 0;

  /** Ends with fewer pivots than rows if the basic columns do not span them. */
  run(program: Program): void {
    const size = program.rows;
    this.pivotRow = atLeast(this.pivotRow, size);
    this.pivotVariable = atLeast(this.pivotVariable, size);
    this.pivotValue = atLeast(this.pivotValue, size);
    this.multiplier = atLeast(this.multiplier, size);
    this.rowCount = atLeast(this.rowCount, size);
    this.updatedIn = atLeast(this.updatedIn, size).fill(-1);
    this.pivots = 0;
    this.lower.truncate(0);
    this.upper.truncate(0);
    this.loadRows(program);
    this.loadColumns(program);
    while (this.pivots < size && this.choosePivot(program.variables)) this.eliminate(this.bestRow, this.bestColumn);
    spend(3 * program.byRow.size + 80 * size);
  }

  /** A row whose activity is basic is a pivot at once. */
  private loadRows(program: Program): void {
    const matrix = program.byRow;
    const status = program.status;
    const rows = this.rows;
    rows.reset(program.variables);
    this.upper.reserve(matrix.size);
    for (let row = 0; row < program.rows; row++) {
      const first = matrix.start[row];
      const end = matrix.start[row + 1] - 1;
      if (status[program.columns + row] === BASIC) {
        for (let at = first; at < end; at++) {
          if (status[matrix.index[at]] === BASIC) this.upper.push(matrix.index[at], matrix.value[at]);
        }
        this.record(row, program.columns + row, -1);
        continue;
      }
      rows.reserve(row, end - first);
      const index = rows.index;
      let to = rows.start[row];
      for (let at = first; at < end; at++) {
        index[to] = matrix.index[at];
        to += i32(status[matrix.index[at]] === BASIC);
      }
      this.rowCount[row] = rows.length[row] = to - rows.start[row];
      rows.enlist(row, this.rowCount[row]);
    }
  }

  private loadColumns(program: Program): void {
    const matrix = program.byColumn;
    const status = program.status;
    const columns = this.columns;
    columns.reset(program.variables);
    for (let column = 0; column < program.columns; column++) {
      if (status[column] !== BASIC) continue;
      const end = matrix.start[column + 1];
      columns.reserve(column, end - matrix.start[column]);
      let to = columns.start[column];
      for (let at = matrix.start[column]; at < end; at++) {
        columns.index[to] = matrix.index[at];
        columns.value[to] = matrix.value[at];
        to += i32(status[program.columns + matrix.index[at]] !== BASIC);
      }
      columns.length[column] = to - columns.start[column];
      columns.enlist(column, columns.length[column]);
    }
  }

  private choosePivot(mostCount: i32): bool {
    const columns = this.columns;
    const rows = this.rows;
    this.bestFill = i32.MAX_VALUE;
    let searched = 0;
    for (let count = 1; count <= mostCount; count++) {
      const leastFill = (count - 1) * (count - 1);
      for (let column = columns.first[count]; column >= 0; column = columns.next[column]) {
        this.consider(column, -1);
        if (this.bestFill < i32.MAX_VALUE && (this.bestFill <= leastFill || ++searched >= LINES_SEARCHED)) return true;
      }
      for (let row = rows.first[count]; row >= 0; row = rows.next[row]) {
        for (let at = rows.start[row], end = at + rows.length[row]; at < end; at++) {
          const length = columns.length[rows.index[at]];
          if (length > 0 && (count - 1) * (length - 1) < this.bestFill) this.consider(rows.index[at], row);
        }
        if (this.bestFill < i32.MAX_VALUE && (this.bestFill <= leastFill || ++searched >= LINES_SEARCHED)) return true;
      }
    }
    return this.bestFill < i32.MAX_VALUE;
  }

  /** Looks at the column's entry in this row, or with −1 at all of them. */
  private consider(column: i32, onlyRow: i32): void {
    const index = this.columns.index;
    const value = this.columns.value;
    const first = this.columns.start[column];
    const length = this.columns.length[column];
    let largest = 0.0;
    for (let at = first; at < first + length; at++) if (abs(value[at]) > largest) largest = abs(value[at]);
    const least = max(THRESHOLD * largest, LEAST_PIVOT);
    for (let at = first; at < first + length; at++) {
      const row = index[at];
      if ((onlyRow >= 0 && row !== onlyRow) || abs(value[at]) < least) continue;
      const fill = (this.rowCount[row] - 1) * (length - 1);
      if (fill >= this.bestFill) continue;
      this.bestFill = fill;
      this.bestRow = row;
      this.bestColumn = column;
    }
    spend(2 * length);
  }

  private eliminate(pivotRow: i32, pivotColumn: i32): void {
    const columns = this.columns;
    const rows = this.rows;
    const lower = this.lower;
    const pivot = this.takeEntry(pivotColumn, columns.find(pivotColumn, pivotRow));
    const firstLower = lower.size;
    rows.delist(pivotRow);
    lower.reserve(columns.length[pivotColumn]);
    for (let at = columns.start[pivotColumn], end = at + columns.length[pivotColumn]; at < end; at++) {
      const row = columns.index[at];
      this.multiplier[row] = columns.value[at] / pivot;
      this.rowCount[row]--;
      lower.push(row, this.multiplier[row]);
    }
    columns.length[pivotColumn] = 0;
    this.upper.reserve(rows.length[pivotRow]);
    for (let entry = 0; entry < rows.length[pivotRow]; entry++) {
      const column = rows.index[rows.start[pivotRow] + entry];
      const at = columns.find(column, pivotRow);
      if (at < 0) continue;
      const value = this.takeEntry(column, at);
      this.upper.push(column, value);
      if (lower.size > firstLower) this.subtract(column, value, firstLower);
      columns.enlist(column, columns.length[column]);
    }
    for (let at = firstLower; at < lower.size; at++) {
      const row = lower.index[at];
      this.multiplier[row] = 0;
      rows.delist(row);
      rows.enlist(row, this.rowCount[row]);
    }
    spend(16 * (rows.length[pivotRow] + lower.size - firstLower));
    this.record(pivotRow, pivotColumn, pivot);
  }

  /** Takes the entry out of its column, and the column off its list. */
  @inline
  private takeEntry(column: i32, at: i32): f64 {
    const columns = this.columns;
    const value = columns.value[at];
    columns.length[column]--;
    const last = columns.start[column] + columns.length[column];
    columns.index[at] = columns.index[last];
    columns.value[at] = columns.value[last];
    columns.delist(column);
    return value;
  }

  /** column −= factor × the multipliers. */
  private subtract(column: i32, factor: f64, firstLower: i32): void {
    const columns = this.columns;
    const rows = this.rows;
    const lower = this.lower;
    const multiplier = this.multiplier;
    const updatedIn = this.updatedIn;
    const stamp = this.upper.size;
    columns.reserve(column, lower.size - firstLower);
    const index = columns.index;
    const value = columns.value;
    const first = columns.start[column];
    let to = first;
    for (let at = first, end = first + columns.length[column]; at < end; at++) {
      const row = index[at];
      const rest = value[at] - factor * multiplier[row];
      updatedIn[row] = stamp;
      index[to] = row;
      value[to] = rest;
      if (abs(rest) > CANCELLED) to++;
      else this.rowCount[row]--;
    }
    for (let at = firstLower; at < lower.size; at++) {
      const row = lower.index[at];
      if (updatedIn[row] === stamp) continue;
      index[to] = row;
      value[to++] = -factor * lower.value[at];
      rows.reserve(row, 1);
      rows.index[rows.start[row] + rows.length[row]] = column;
      rows.length[row]++;
      this.rowCount[row]++;
    }
    columns.length[column] = to - first;
    spend(3 * (to - first));
  }

  private record(row: i32, variable: i32, value: f64): void {
    this.pivotRow[this.pivots] = row;
    this.pivotVariable[this.pivots] = variable;
    this.pivotValue[this.pivots++] = value;
    this.lower.endLine();
    this.upper.endLine();
  }
}
