import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast, List, zeroed } from "../support/lists";
import { Job, spend } from "../support/work";
import { Basis } from "./basis";
import { MOST_UPDATES } from "./factors";
import { addToFirst, firstAt, Pairs, twoAt } from "./pairs";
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
  /** The leaving row of the basis's inverse, by slot, and the rows in which it is not 0. */
  private inverseRow: Floats = floats(0);
  private inverseRowSupport: Ints = ints(0);
  private flipped: Pairs = new StaticArray<v128>(0);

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
    const slots = program.rows + MOST_UPDATES + 2;
    this.row = atLeast(this.row, program.variables);
    this.touched.items = atLeast(this.touched.items, program.variables + 1);
    this.inverseRow = atLeast(this.inverseRow, slots);
    this.inverseRowSupport = atLeast(this.inverseRowSupport, slots);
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

    const pivot = firstAt(this.solveColumn(entering), slot);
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
    const tolerance = f64x2.splat(PRIMAL_TOLERANCE);
    let best = -1;
    let bestScore = 0.0;
    for (let first = 0; first < slots; first += 2) {
      const values = v128.load(twoAt(value, first));
      const below = f64x2.sub(v128.load(twoAt(lower, first)), values);
      const outside = f64x2.pmax(below, f64x2.sub(values, v128.load(twoAt(upper, first))));
      const squares = v128.and(f64x2.mul(outside, outside), f64x2.gt(outside, tolerance));
      if (!v128.any_true(f64x2.gt(squares, f64x2.mul(f64x2.splat(bestScore), v128.load(twoAt(weight, first))))))
        continue;
      for (let slot = first; slot < min(first + 2, slots); slot++) {
        const square = slot === first ? f64x2.extract_lane(squares, 0) : f64x2.extract_lane(squares, 1);
        if (square <= bestScore * weight[slot]) continue;
        best = slot;
        bestScore = square / weight[slot];
      }
    }
    spend(slots);
    return best;
  }

  /** Gives its squared norm. */
  private computeInverseRow(slot: i32): f64 {
    const inverseRow = this.inverseRow;
    const rows = this.program.rows;
    this.basis.factors.inverseRow(slot, inverseRow);
    inverseRow[rows] = 0;
    let squares = f64x2.splat(0);
    for (let at = 0; at < rows; at += 2) {
      const entries = v128.load(twoAt(inverseRow, at));
      squares = f64x2.add(squares, f64x2.mul(entries, entries));
    }
    spend(rows);
    return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  }

  private computeRow(sign: f64): void {
    const program = this.program;
    const variables = program.variables;
    const row = zeroed(this.row, variables);
    const matrix = program.byRow;
    const inverseRow = this.inverseRow;
    const support = this.inverseRowSupport;
    const slotOfRow = this.basis.factors.slotOfRow;
    // These lists are made without a branch, which would be mispredicted half of the time.
    let lines = 0;
    for (let line = 0, rows = program.rows; line < rows; line++) {
      support[lines] = line;
      lines += i32(abs(inverseRow[slotOfRow[line]]) > TINY);
    }
    let work = variables + program.rows + 6 * lines;
    for (let at = 0; at < lines; at++)
      work += matrix.addTo(row, support[at], sign * inverseRow[slotOfRow[support[at]]]);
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

  /** Applies the basis's inverse to the entering column, and beside it to the inverse's row, for the weights. */
  private solveColumn(entering: i32): Pairs {
    const pairs = this.basis.pairs;
    const inverseRow = this.inverseRow;
    for (let slot = 0, rows = this.program.rows; slot < rows; slot++) pairs[slot] = f64x2(0, inverseRow[slot]);
    this.addColumn(pairs, entering, 1);
    this.basis.factors.solve(pairs, true);
    spend(this.program.rows);
    return pairs;
  }

  /** Adds a multiple of a variable's column to the first vector. */
  private addColumn(vectors: Pairs, variable: i32, factor: f64): void {
    const matrix = this.program.byColumn;
    const slotOfRow = this.basis.factors.slotOfRow;
    for (let at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
      addToFirst(vectors, slotOfRow[matrix.index[at]], factor * matrix.value[at]);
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
    const flipped = zeroed(this.flipped, slots);
    for (let at = 0; at < flips.length; at++) {
      const variable = flips.at(at);
      const change = f64(program.status[variable]) * (program.upper[variable] - program.lower[variable]);
      program.status[variable] = -program.status[variable];
      basis.objective += change * reduced[variable];
      this.addColumn(flipped, variable, change);
    }
    basis.factors.solve(flipped);
    const value = basis.value;
    for (let at = 0; at < slots; at++) value[at] -= firstAt(flipped, at);
    spend(slots);
  }

  /** Moves the basic variables and their weights, and exchanges the two variables. */
  private stepPrimals(slot: i32, entering: i32, sign: f64): void {
    const program = this.program;
    const basis = this.basis;
    const factors = basis.factors;
    const value = basis.value;
    const weight = basis.weight;
    const pairs = basis.pairs;
    const pivot = firstAt(pairs, slot);
    const step = (value[slot] - (sign > 0 ? basis.upper[slot] : basis.lower[slot])) / pivot;
    const enteringWeight = weight[slot] / (pivot * pivot);
    const steps = f64x2.splat(step);
    const enteringWeights = f64x2.splat(enteringWeight);
    const twice = f64x2.splat(2 / pivot);
    const least = f64x2.splat(LEAST_WEIGHT);
    pairs[factors.slots] = f64x2.splat(0);
    for (let at = 0, slots = factors.slots; at < slots; at += 2) {
      const entries = v128.shuffle<f64>(pairs[at], pairs[at + 1], 0, 2);
      const products = v128.shuffle<f64>(pairs[at], pairs[at + 1], 1, 3);
      v128.store(twoAt(value, at), f64x2.sub(v128.load(twoAt(value, at)), f64x2.mul(steps, entries)));
      const change = f64x2.mul(entries, f64x2.sub(f64x2.mul(entries, enteringWeights), f64x2.mul(twice, products)));
      v128.store(twoAt(weight, at), f64x2.pmax(least, f64x2.add(v128.load(twoAt(weight, at)), change)));
    }
    spend(factors.slots + 300);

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
