import { Floats, Ints, ints } from "../../core/arrays";
import { atLeast } from "../support/lists";
import { spend } from "../support/work";
import { Pairs } from "./pairs";
import { Sparse } from "./sparse";

/**
 * A triangular matrix with 1 on its diagonal, by columns. A column has two or three entries, and about half of a
 * solution is not 0, so testing for zeros and ending each column's loop would cost more than all the arithmetic.
 * A solve is therefore one loop over all entries.
 */
export class Triangle {
  private columnOf: Ints = ints(0);

  constructor(
    readonly columns: Sparse,
    private readonly isLower: bool,
  ) {}

  /** To be called when the columns from `first` on have been written. */
  index(first: i32): void {
    const start = this.columns.start;
    const columnOf = atLeast(this.columnOf, this.columns.size);
    for (let column = first; column < this.columns.lines; column++) {
      for (let at = start[column]; at < start[column + 1]; at++) columnOf[at] = column;
    }
    this.columnOf = columnOf;
  }

  /** Solves T·x = vector in place, with the first so many columns. */
  solve(vector: Pairs, columns: i32): void {
    const row = this.columns.index;
    const value = this.columns.value;
    const column = this.columnOf;
    const count = this.columns.start[columns];
    const step = this.isLower ? 1 : -1;
    const end = this.isLower ? count : -1;
    for (let at = end - step * count; at !== end; at += step) {
      const to = row[at];
      vector[to] = f64x2.sub(vector[to], f64x2.mul(vector[column[at]], f64x2.splat(value[at])));
    }
    spend(count);
  }

  /** Solves y·T = vector in place, with the columns from `first` to before `last`. */
  solveTransposed(vector: Floats, first: i32, last: i32): void {
    const row = this.columns.index;
    const value = this.columns.value;
    const column = this.columnOf;
    const count = this.columns.start[last] - this.columns.start[first];
    const step = this.isLower ? -1 : 1;
    const end = this.isLower ? this.columns.start[first] - 1 : this.columns.start[last];
    for (let at = end - step * count; at !== end; at += step) {
      const to = column[at];
      vector[to] = vector[to] - vector[row[at]] * value[at];
    }
    spend(count);
  }
}
