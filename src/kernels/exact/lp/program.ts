import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast, List } from "../support/lists";
import { spend } from "../support/work";
import { Sparse } from "./sparse";

/** A variable's status. Outside the basis it is also the direction in which the variable can move. */
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = -1;

/**
 * A linear program with a basis: minimise c·x, with bounds on each column x and on each row's activity r = Ax. The
 * variables are the columns and then the activities, so that the constraints read [A −I](x, r) = 0. Every change
 * keeps the basis, for a warm start.
 */
export class Program {
  columns: i32 = 0;
  rows: i32 = 0;
  lower: Floats = floats(0);
  upper: Floats = floats(0);
  cost: Floats = floats(0);
  /** A small addition to the cost that breaks ties. It is kept apart, since a large cost would swallow it. */
  nudge: Floats = floats(0);
  status: Ints = ints(0);
  /** Of a basic variable, the squared norm of its row of the basis's inverse, or 0 where that is not known. */
  weight: Floats = floats(0);
  /** [A −I], both ways. They hold after `compile`. */
  readonly byRow: Sparse = new Sparse();
  readonly byColumn: Sparse = new Sparse();
  isCompiled: bool = false;
  private readonly entryRow: List<i32> = new List<i32>();
  private readonly entryColumn: List<i32> = new List<i32>();
  private readonly entryValue: List<f64> = new List<f64>();

  @inline
  get variables(): i32 {
    return this.columns + this.rows;
  }

  clear(): void {
    this.columns = this.rows = 0;
    this.keepEntries(0);
  }

  /** Makes room for columns after the present ones. Each is then to be given by `define`. */
  addColumns(count: i32): void {
    this.reserve(this.variables + count);
    for (let variable = this.variables - 1; variable >= this.columns; variable--) this.move(variable, variable + count);
    this.columns += count;
  }

  /** Gives the new row, whose activity is basic. */
  addRow(lower: f64, upper: f64): i32 {
    this.reserve(this.variables + 1);
    this.define(this.variables, 0, lower, upper);
    this.status[this.variables] = BASIC;
    return this.rows++;
  }

  define(variable: i32, cost: f64, lower: f64, upper: f64): void {
    this.cost[variable] = cost;
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    this.status[variable] = AT_LOWER;
    this.nudge[variable] = this.weight[variable] = 0;
  }

  /** Once for each entry of a new row or column. */
  @inline
  setEntry(row: i32, column: i32, value: f64): void {
    this.entryRow.push(row);
    this.entryColumn.push(column);
    this.entryValue.push(value);
  }

  /** Deletes the columns and rows whose variables are marked. The others keep their order. */
  remove(isRemoved: StaticArray<bool>): void {
    const columns = this.columns;
    const renamed = ints(this.variables, -1);
    let kept = 0;
    let keptColumns = 0;
    for (let variable = 0; variable < renamed.length; variable++) {
      if (isRemoved[variable]) continue;
      if (variable < columns) keptColumns++;
      renamed[variable] = variable < columns ? kept : kept - keptColumns;
      this.move(variable, kept++);
    }
    this.columns = keptColumns;
    this.rows = kept - keptColumns;
    const entryRow = this.entryRow.items;
    const entryColumn = this.entryColumn.items;
    const entryValue = this.entryValue.items;
    let entries = 0;
    for (let at = 0, count = this.entryRow.length; at < count; at++) {
      const row = renamed[columns + entryRow[at]];
      const column = renamed[entryColumn[at]];
      if ((row | column) < 0) continue;
      entryRow[entries] = row;
      entryColumn[entries] = column;
      entryValue[entries++] = entryValue[at];
    }
    spend(this.entryRow.length + 4 * renamed.length);
    this.keepEntries(entries);
  }

  compile(): void {
    const matrix = this.byRow;
    const rows = this.rows;
    const count = this.entryRow.length;
    const entryRow = this.entryRow.items;
    matrix.truncate(0);
    matrix.reserve(count + rows);
    const next = ints(rows, 1);
    for (let at = 0; at < count; at++) next[entryRow[at]]++;
    for (let row = 0; row < rows; row++) {
      const length = next[row];
      next[row] = matrix.size;
      matrix.size += length - 1;
      matrix.push(this.columns + row, -1);
      matrix.endLine();
    }
    for (let at = 0; at < count; at++) {
      const to = next[entryRow[at]];
      next[entryRow[at]] = to + 1;
      matrix.index[to] = this.entryColumn.at(at);
      matrix.value[to] = this.entryValue.at(at);
    }
    spend(2 * count);
    this.byColumn.transpose(matrix, this.variables);
    this.isCompiled = true;
  }

  private keepEntries(count: i32): void {
    this.entryRow.length = this.entryColumn.length = this.entryValue.length = count;
    this.isCompiled = false;
  }

  private reserve(variables: i32): void {
    this.lower = atLeast(this.lower, variables);
    this.upper = atLeast(this.upper, variables);
    this.cost = atLeast(this.cost, variables);
    this.nudge = atLeast(this.nudge, variables);
    this.status = atLeast(this.status, variables);
    this.weight = atLeast(this.weight, variables);
    this.isCompiled = false;
  }

  private move(from: i32, to: i32): void {
    this.lower[to] = this.lower[from];
    this.upper[to] = this.upper[from];
    this.cost[to] = this.cost[from];
    this.nudge[to] = this.nudge[from];
    this.status[to] = this.status[from];
    this.weight[to] = this.weight[from];
  }
}
