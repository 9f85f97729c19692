import { Floats, flags, floats, Ints, ints } from "../../core/arrays";
import { atLeast, List } from "../support/lists";
import { spend } from "../support/work";
import { Elimination } from "./elimination";
import { AT_LOWER, AT_UPPER, BASIC, Program } from "./program";
import { Sparse, TINY } from "./sparse";

export const MOST_UPDATES = 200;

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
  /** 1 / pivot. It is 0 in a retired slot, which silences the entries that U still has there. */
  private inverse: Floats = floats(0);
  private readonly elimination: Elimination = new Elimination();
  private readonly upperColumns: Sparse = new Sparse();
  private readonly lowerRows: Sparse = new Sparse();
  private readonly lowerSlots: List<i32> = new List<i32>();
  private readonly transformations: Sparse = new Sparse();
  private readonly retired: Ints = ints(MOST_UPDATES);
  private readonly retiredInverse: Floats = floats(MOST_UPDATES);

  @inline
  get updates(): i32 {
    return this.slots - this.rows;
  }

  /** Whether the updates have made solving so slow that factoring anew pays. */
  isWorn(): bool {
    const fresh = this.elimination.upper.size + this.elimination.lower.size;
    const added = this.upperColumns.size - this.elimination.upper.size + this.transformations.size;
    return this.updates === MOST_UPDATES || added * this.updates > 60 * (fresh + 4 * this.rows);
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
    this.lowerSlots.length = 0;
    for (let slot = 0; slot < rows; slot++) {
      this.slotOfRow[elimination.pivotRow[slot]] = slot;
      this.variableAt[slot] = elimination.pivotVariable[slot];
      slotOfVariable[this.variableAt[slot]] = slot;
      this.inverse[slot] = 1 / elimination.pivotValue[slot];
      if (elimination.lower.start[slot + 1] > elimination.lower.start[slot]) this.lowerSlots.push(slot);
    }
    elimination.lower.rename(this.slotOfRow);
    elimination.upper.rename(slotOfVariable);
    this.upperColumns.transpose(elimination.upper, rows);
    this.lowerRows.transpose(elimination.lower, rows);
    this.transformations.truncate(0);
  }

  /** Solves B·x = vector in place. With `isEntering`, it is the column of the next `update`. */
  solve(vector: Floats, isEntering: bool = false): void {
    const lower = this.elimination.lower;
    const upper = this.upperColumns;
    const inverse = this.inverse;
    const lowerSlots = this.lowerSlots.items;
    let work = this.slots + this.lowerSlots.length + this.transformations.size;
    for (let at = 0, count = this.lowerSlots.length; at < count; at++) {
      const value = vector[lowerSlots[at]];
      if (abs(value) > TINY) work += 4 + lower.addTo(vector, lowerSlots[at], -value);
    }
    for (let update = 0; update < this.updates; update++) {
      vector[this.rows + update] = this.transformations.dot(vector, update);
      vector[this.retired[update]] = 0;
    }
    if (isEntering) {
      upper.truncate(this.slots);
      upper.gather(vector, this.slots);
    }
    for (let slot = this.slots - 1; slot >= 0; slot--) {
      if (vector[slot] === 0) continue;
      const value = vector[slot] * inverse[slot];
      vector[slot] = abs(value) > TINY ? value : 0;
      if (abs(value) > TINY) work += 4 + upper.addTo(vector, slot, -value);
    }
    spend(work);
  }

  /** Solves y·B = vector in place, where the vector is 0 before `first`. With `isLeaving`, it is the next update's. */
  solveTransposed(vector: Floats, first: i32 = 0, isLeaving: bool = false): void {
    const upperRows = this.elimination.upper;
    const inverse = this.inverse;
    const rows = this.rows;
    let work = 2 * rows - first + this.upperColumns.start[this.slots] - upperRows.size;
    for (let slot = first; slot < rows; slot++) {
      if (vector[slot] === 0) continue;
      const value = vector[slot] * inverse[slot];
      vector[slot] = abs(value) > TINY ? value : 0;
      if (abs(value) > TINY) work += 4 + upperRows.addTo(vector, slot, -value);
    }
    for (let slot = max(rows, first); slot < this.slots; slot++) {
      if (inverse[slot] === 0) vector[slot] = 0;
      else vector[slot] = (vector[slot] - this.upperColumns.dot(vector, slot)) * inverse[slot];
    }
    if (isLeaving) {
      this.transformations.truncate(this.updates);
      this.transformations.gather(vector, this.slots);
    }
    for (let update = this.updates - 1; update >= 0; update--) {
      const value = vector[rows + update];
      if (abs(value) > TINY) work += this.transformations.addTo(vector, update, value);
    }
    const lowerRows = this.lowerRows;
    for (let slot = rows - 1; slot >= 0; slot--) {
      const value = vector[slot];
      if (abs(value) > TINY) work += 4 + lowerRows.addTo(vector, slot, -value);
    }
    spend(work);
  }

  /** Puts a variable in the place of a slot's, and gives its new slot. */
  update(leaving: i32, variable: i32, pivot: f64): i32 {
    this.retired[this.updates] = leaving;
    this.retiredInverse[this.updates] = this.inverse[leaving];
    this.inverse[leaving] = 0;
    this.inverse[this.slots] = 1 / pivot;
    this.variableAt[this.slots] = variable;
    return this.slots++;
  }

  undoUpdates(): void {
    while (this.updates > 0) {
      this.slots--;
      this.inverse[this.retired[this.updates]] = this.retiredInverse[this.updates];
    }
  }

  @inline
  isRetired(slot: i32): bool {
    return this.inverse[slot] === 0;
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
