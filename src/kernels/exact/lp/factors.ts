import { Floats, flags, floats, Ints, ints } from "../../core/arrays";
import { atLeast, List, zeroed } from "../support/lists";
import { spend } from "../support/work";
import { Elimination } from "./elimination";
import { Pairs } from "./pairs";
import { AT_LOWER, AT_UPPER, BASIC, Program } from "./program";
import { Sparse, TINY } from "./sparse";
import { Triangle } from "./triangle";

export const MOST_UPDATES = 200;
/** About what factoring costs, in solves. */
const WEAR: i32 = 20;

/**
 * The basis as L·U, kept up to date by the method of Forrest and Tomlin (1972). Vectors are indexed by slot: a slot is
 * a pivot, in the order that makes U triangular. An update retires the slot of the leaving variable and appends one for
 * the entering variable, with a column of U and a row transformation. Nothing else changes, so updates can be undone.
 */
export class Factors {
  rows: i32 = 0;
  slots: i32 = 0;
  slotOfRow: Ints = ints(0);
  variableAt: Ints = ints(0);
  /** 1 / pivot. It is 0 in a retired slot, which silences the entries that U still has in that row. */
  private inverse: Floats = floats(0);
  private readonly elimination: Elimination = new Elimination();
  private readonly lower: Triangle = new Triangle(this.elimination.lower, true);
  /** U with each column divided by its pivot. A retired slot's column is 0. */
  private readonly upper: Triangle = new Triangle(new Sparse(), false);
  private readonly transformations: Sparse = new Sparse();
  private readonly retired: Ints = ints(MOST_UPDATES);
  /** For each update, the retired slot's column and then its inverse. */
  private readonly retiredValues: List<f64> = new List<f64>();

  @inline
  get updates(): i32 {
    return this.slots - this.rows;
  }

  /** Whether the updates have made solving so slow that factoring anew pays. */
  isWorn(): bool {
    const fresh = this.elimination.upper.size + this.elimination.lower.size;
    const added = this.upper.columns.size - this.elimination.upper.size + this.transformations.size;
    return this.updates === MOST_UPDATES || added * this.updates > WEAR * (fresh + 4 * this.rows);
  }

  /** Where the program's basis is singular or incomplete, activities take the place of columns in it. */
  factor(program: Program): void {
    const elimination = this.elimination;
    const rows = program.rows;
    for (elimination.run(program); this.mend(program); elimination.run(program));
    this.rows = this.slots = rows;
    this.slotOfRow = atLeast(this.slotOfRow, rows);
    this.variableAt = atLeast(this.variableAt, rows + MOST_UPDATES);
    this.inverse = atLeast(this.inverse, rows + MOST_UPDATES);
    const slotOfVariable = ints(program.variables);
    for (let slot = 0; slot < rows; slot++) {
      this.slotOfRow[elimination.pivotRow[slot]] = slot;
      this.variableAt[slot] = elimination.pivotVariable[slot];
      slotOfVariable[this.variableAt[slot]] = slot;
      this.inverse[slot] = 1 / elimination.pivotValue[slot];
    }
    elimination.lower.rename(this.slotOfRow);
    elimination.upper.rename(slotOfVariable);
    const upper = elimination.upper;
    for (let at = 0; at < upper.size; at++) upper.value[at] *= this.inverse[upper.index[at]];
    this.upper.columns.transpose(upper, rows);
    this.upper.index(0);
    this.lower.index(0);
    this.retiredValues.length = 0;
    spend(20 * rows);
    this.transformations.truncate(0);
  }

  /** Solves B·x = vector in place, for two vectors. With `isEntering`, the first is the column of the next `update`. */
  solve(vectors: Pairs, isEntering: bool = false): void {
    const transformations = this.transformations;
    const inverse = this.inverse;
    this.lower.solve(vectors, this.rows);
    for (let update = 0; update < this.updates; update++) {
      let sum = f64x2.splat(0);
      for (let at = transformations.start[update], end = transformations.start[update + 1]; at < end; at++) {
        sum = f64x2.add(sum, f64x2.mul(vectors[transformations.index[at]], f64x2.splat(transformations.value[at])));
      }
      vectors[this.rows + update] = sum;
      vectors[this.retired[update]] = f64x2.splat(0);
    }
    if (isEntering) this.keepSpike(vectors);
    this.upper.solve(vectors, this.slots);
    for (let slot = 0, slots = this.slots; slot < slots; slot++) {
      vectors[slot] = f64x2.mul(vectors[slot], f64x2.splat(inverse[slot]));
    }
    spend(transformations.size + this.slots);
  }

  /** Solves y·B = vector in place. */
  solveTransposed(vector: Floats): void {
    for (let slot = 0; slot < this.slots; slot++) vector[slot] *= this.inverse[slot];
    this.upper.solveTransposed(vector, 0, this.slots);
    this.finishTransposed(vector);
  }

  /** Writes a slot's row of the basis's inverse. That slot is the one to leave in the next `update`. */
  inverseRow(slot: i32, vector: Floats): void {
    zeroed(vector, this.slots)[slot] = this.inverse[slot];
    this.upper.solveTransposed(vector, slot + 1, this.slots);
    this.transformations.truncate(this.updates);
    this.transformations.gather(vector, slot, this.slots);
    this.finishTransposed(vector);
  }

  /** Puts a variable in the place of a slot's, and gives its new slot. */
  update(leaving: i32, variable: i32, pivot: f64): i32 {
    const columns = this.upper.columns;
    for (let at = columns.start[leaving]; at < columns.start[leaving + 1]; at++) {
      this.retiredValues.push(columns.value[at]);
      columns.value[at] = 0;
    }
    this.retiredValues.push(this.inverse[leaving]);
    this.retired[this.updates] = leaving;
    this.inverse[leaving] = 0;
    for (let at = columns.start[this.slots]; at < columns.size; at++) columns.value[at] /= pivot;
    this.upper.index(this.slots);
    this.inverse[this.slots] = 1 / pivot;
    this.variableAt[this.slots] = variable;
    return this.slots++;
  }

  undoUpdates(): void {
    const columns = this.upper.columns;
    const values = this.retiredValues;
    while (this.updates > 0) {
      this.slots--;
      const slot = this.retired[this.updates];
      this.inverse[slot] = values.at(--values.length);
      for (let at = columns.start[slot + 1] - 1; at >= columns.start[slot]; at--) {
        columns.value[at] = values.at(--values.length);
      }
    }
  }

  @inline
  isRetired(slot: i32): bool {
    return this.inverse[slot] === 0;
  }

  /** The entering column, as far as L and the transformations have taken it, is U's next column. */
  private keepSpike(vectors: Pairs): void {
    const columns = this.upper.columns;
    columns.truncate(this.slots);
    columns.reserve(this.slots);
    for (let slot = 0, slots = this.slots; slot < slots; slot++) {
      const value = f64x2.extract_lane(vectors[slot], 0);
      if (abs(value) > TINY) columns.push(slot, value);
    }
    columns.endLine();
    spend(this.slots);
  }

  private finishTransposed(vector: Floats): void {
    for (let update = this.updates - 1; update >= 0; update--) {
      const value = vector[this.rows + update];
      if (abs(value) > TINY) spend(this.transformations.addTo(vector, update, value));
    }
    this.lower.solveTransposed(vector, 0, this.rows);
  }

  /** Makes the basis the pivots and the activities of the rows without one. False if it was that already. */
  private mend(program: Program): bool {
    const elimination = this.elimination;
    const status = program.status;
    let basic = 0;
    for (let variable = 0; variable < program.variables; variable++) basic += i32(status[variable] === BASIC);
    if (basic === program.rows && elimination.pivots === basic) return false;
    const stays = flags(program.variables).fill(true, program.columns);
    for (let pivot = 0; pivot < elimination.pivots; pivot++)
      stays[program.columns + elimination.pivotRow[pivot]] = false;
    for (let pivot = 0; pivot < elimination.pivots; pivot++) stays[elimination.pivotVariable[pivot]] = true;
    for (let variable = 0; variable < program.variables; variable++) {
      if (stays[variable] === (status[variable] === BASIC)) continue;
      status[variable] = stays[variable] ? BASIC : Number.isFinite(program.lower[variable]) ? AT_LOWER : AT_UPPER;
      program.weight[variable] = 0;
    }
    return true;
  }
}
