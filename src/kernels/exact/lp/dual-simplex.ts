import { Floats, floats } from "../../core/arrays";
import { atLeast, List } from "../support/lists";
import { Job, spend } from "../support/work";
import { Basis } from "./basis";
import { MOST_UPDATES } from "./factors";
import { AT_LOWER, AT_UPPER, BASIC, Program } from "./program";
import { PRIMAL_TOLERANCE, RatioTest } from "./ratio-test";
import { TINY } from "./sparse";

/** How a solve has ended. */
export const OPTIMAL = 0;
/** The duals reach the cutoff. So it also ends when the program is infeasible. */
export const CUT_OFF = 1;
export const OUT_OF_PIVOTS = 2;
const RUNNING = 3;

const LEAST_WEIGHT = 1e-4;

/**
 * The dual simplex method for bounded variables, with the steepest-edge pricing of Forrest and Goldfarb (1992), after
 * Koberstein (2005). Flipping bounds makes any basis dual feasible, so there is no first phase.
 */
export class DualSimplex extends Job {
  readonly basis: Basis;
  outcome: i32 = RUNNING;
  pivots: i32 = 0;
  private cutoff: f64 = 0;
  private pivotsLeft: i32 = 0;
  /** A trial keeps its factors, so that it can be undone, and its result need not be accurate. */
  private isTrial: bool = false;
  /** Whether the solution has been computed afresh since the last pivot. */
  private isFresh: bool = false;
  private unweighed: i32 = 0;
  private readonly ratioTest: RatioTest = new RatioTest();
  /** The pivot row, signed by the leaving variable's direction, and its variables outside the basis. */
  private row: Floats = floats(0);
  private readonly touched: List<i32> = new List<i32>();
  /** By slot: the leaving row of the inverse, the entering column, and the effect of the flips. */
  private inverseRow: Floats = floats(0);
  private column: Floats = floats(0);
  private flipped: Floats = floats(0);

  constructor(readonly program: Program) {
    super();
    this.basis = new Basis(program);
  }

  /** Begins a solve from the program's basis. */
  start(cutoff: f64, mostPivots: i32 = i32.MAX_VALUE, isTrial: bool = false): DualSimplex {
    this.cutoff = cutoff;
    this.pivotsLeft = mostPivots;
    this.isTrial = isTrial;
    this.outcome = RUNNING;
    return this;
  }

  proceed(): bool {
    if (!this.program.isCompiled) this.renew();
    else if (this.unweighed < this.program.rows) this.weighNext();
    else this.outcome = this.iterate();
    if (this.outcome === RUNNING) return false;
    if (!this.isTrial) this.basis.storeWeights();
    return true;
  }

  /** Factors anew. */
  renew(): void {
    const program = this.program;
    if (program.isCompiled) this.basis.storeWeights();
    this.basis.renew();
    const slots = program.rows + MOST_UPDATES;
    this.row = atLeast(this.row, program.variables);
    this.touched.items = atLeast(this.touched.items, program.variables + 1);
    this.inverseRow = atLeast(this.inverseRow, slots);
    this.column = atLeast(this.column, slots);
    this.flipped = atLeast(this.flipped, slots);
    this.unweighed = 0;
    this.isFresh = true;
  }

  private weighNext(): void {
    const weight = this.basis.weight;
    while (this.unweighed < this.program.rows && weight[this.unweighed] > 0) this.unweighed++;
    if (this.unweighed < this.program.rows) weight[this.unweighed] = this.computeInverseRow(this.unweighed++);
  }

  private iterate(): i32 {
    const basis = this.basis;
    const slot = this.chooseLeaving();
    if (slot < 0 || basis.objective >= this.cutoff) {
      if (this.isFresh || this.isTrial) return slot < 0 ? OPTIMAL : CUT_OFF;
      basis.recompute();
      this.isFresh = true;
      return RUNNING;
    }
    if (this.pivotsLeft === 0) return OUT_OF_PIVOTS;
    if (this.isTrial ? basis.factors.updates === MOST_UPDATES : basis.factors.isWorn()) return this.retry();

    const sign = basis.value[slot] > basis.upper[slot] ? 1.0 : -1.0;
    const excess = sign * (basis.value[slot] - (sign > 0 ? basis.upper[slot] : basis.lower[slot]));
    basis.weight[slot] = this.computeInverseRow(slot);
    this.computeRow(sign);
    const entering = this.ratioTest.choose(this.program, basis.reduced, this.row, this.touched, excess);
    if (entering < 0) return this.isTrial || basis.factors.updates === 0 ? this.followRay(sign) : this.retry();

    this.addColumn(this.column.fill(0, 0, basis.factors.slots), entering, 1);
    basis.factors.solve(this.column, true);
    const pivot = this.column[slot];
    const isStable = abs(pivot - sign * this.row[entering]) <= 1e-6 * abs(pivot);
    if (!isStable && basis.factors.updates > 0) return this.retry();
    this.stepDuals(slot, entering, sign, excess);
    this.stepPrimals(slot, entering, sign);
    this.pivots++;
    this.pivotsLeft--;
    this.isFresh = false;
    return RUNNING;
  }

  private retry(): i32 {
    if (this.isTrial) return OUT_OF_PIVOTS;
    this.renew();
    return RUNNING;
  }

  /** The slot that is furthest outside its bounds for its weight, or −1. */
  private chooseLeaving(): i32 {
    const value = this.basis.value;
    const lower = this.basis.lower;
    const upper = this.basis.upper;
    const weight = this.basis.weight;
    const slots = this.basis.factors.slots;
    let best = -1;
    let bestScore = 0.0;
    for (let slot = 0; slot < slots; slot++) {
      const below = lower[slot] - value[slot];
      const above = value[slot] - upper[slot];
      if (!(i32(below > PRIMAL_TOLERANCE) | i32(above > PRIMAL_TOLERANCE))) continue;
      const square = below > 0 ? below * below : above * above;
      if (square <= bestScore * weight[slot]) continue;
      best = slot;
      bestScore = square / weight[slot];
    }
    spend(slots);
    return best;
  }

  /** Gives its squared norm. */
  private computeInverseRow(slot: i32): f64 {
    const factors = this.basis.factors;
    const inverseRow = this.inverseRow.fill(0, 0, factors.slots);
    inverseRow[slot] = 1;
    factors.solveTransposed(inverseRow, slot, true);
    let norm = 0.0;
    for (let at = 0, rows = factors.rows; at < rows; at++) norm += inverseRow[at] * inverseRow[at];
    return norm;
  }

  private computeRow(sign: f64): void {
    const program = this.program;
    const variables = program.variables;
    const row = this.row.fill(0, 0, variables);
    const matrix = program.byRow;
    const inverseRow = this.inverseRow;
    const slotOfRow = this.basis.factors.slotOfRow;
    let work = variables + program.rows;
    for (let line = 0, rows = program.rows; line < rows; line++) {
      const factor = inverseRow[slotOfRow[line]];
      if (abs(factor) > TINY) work += 4 + matrix.addTo(row, line, sign * factor);
    }
    const touched = this.touched.items;
    const status = program.status;
    let count = 0;
    for (let variable = 0; variable < variables; variable++) {
      touched[count] = variable;
      count += i32(abs(row[variable]) > TINY) & status[variable];
    }
    this.touched.length = count;
    spend(work);
  }

  /** vector += factor × a variable's column, by slot. */
  private addColumn(vector: Floats, variable: i32, factor: f64): void {
    const matrix = this.program.byColumn;
    const slotOfRow = this.basis.factors.slotOfRow;
    for (let at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
      vector[slotOfRow[matrix.index[at]]] += factor * matrix.value[at];
    }
  }

  /** The dual is unbounded. Going far enough along its ray gives duals that reach the cutoff like any others. */
  private followRay(sign: f64): i32 {
    const basis = this.basis;
    const rise = 2 * (this.cutoff - basis.objective) + 1;
    basis.objective += rise;
    if (this.isTrial) return CUT_OFF;
    for (let row = 0; row < this.program.rows; row++) {
      basis.restDual[row] += ((sign * rise) / this.ratioTest.slope) * this.inverseRow[basis.factors.slotOfRow[row]];
    }
    this.isFresh = false;
    return CUT_OFF;
  }

  /** Moves the reduced costs, and flips the variables whose reduced costs change their sign. */
  private stepDuals(slot: i32, entering: i32, sign: f64, excess: f64): void {
    const program = this.program;
    const basis = this.basis;
    const reduced = basis.reduced;
    const row = this.row;
    const step = max(0, reduced[entering] / row[entering]);
    const touched = this.touched.items;
    for (let at = 0, count = this.touched.length; at < count; at++) reduced[touched[at]] -= step * row[touched[at]];
    reduced[entering] = 0;
    reduced[basis.factors.variableAt[slot]] = -sign * step;
    basis.objective += step * excess;
    spend(this.touched.length);

    const flips = this.ratioTest.flips;
    if (flips.length === 0) return;
    const slots = basis.factors.slots;
    const flipped = this.flipped.fill(0, 0, slots);
    for (let at = 0; at < flips.length; at++) {
      const variable = flips.at(at);
      const change = f64(program.status[variable]) * (program.upper[variable] - program.lower[variable]);
      program.status[variable] = -program.status[variable];
      basis.objective += change * reduced[variable];
      this.addColumn(flipped, variable, change);
    }
    basis.factors.solve(flipped);
    const value = basis.value;
    for (let at = 0; at < slots; at++) value[at] -= flipped[at];
    spend(slots);
  }

  /** Moves the basic variables and their weights, and exchanges the two variables. */
  private stepPrimals(slot: i32, entering: i32, sign: f64): void {
    const program = this.program;
    const basis = this.basis;
    const factors = basis.factors;
    const value = basis.value;
    const weight = basis.weight;
    const column = this.column;
    const pivot = column[slot];
    const step = (value[slot] - (sign > 0 ? basis.upper[slot] : basis.lower[slot])) / pivot;
    const enteringWeight = weight[slot] / (pivot * pivot);
    const products = this.inverseRow;
    factors.solve(products);
    const twice = 2 / pivot;
    for (let at = 0, slots = factors.slots; at < slots; at++) {
      const entry = column[at];
      if (entry === 0) continue;
      value[at] -= step * entry;
      const updated = weight[at] + entry * (entry * enteringWeight - twice * products[at]);
      weight[at] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    }
    spend(2 * factors.slots);

    program.status[factors.variableAt[slot]] = sign > 0 ? AT_UPPER : AT_LOWER;
    basis.lower[slot] = -Infinity;
    basis.upper[slot] = Infinity;
    const added = factors.update(slot, entering, pivot);
    value[added] = basis.boundOf(entering) + step;
    weight[added] = max(enteringWeight, LEAST_WEIGHT);
    basis.lower[added] = program.lower[entering];
    basis.upper[added] = program.upper[entering];
    program.status[entering] = BASIC;
  }
}
