import { Floats, floats } from "../../core/arrays";
import { atLeast, zeroed } from "../support/lists";
import { spend } from "../support/work";
import { Factors, MOST_UPDATES } from "./factors";
import { addToFirst, firstAt, Pairs } from "./pairs";
import { AT_LOWER, BASIC, Program } from "./program";
import { DUAL_TOLERANCE } from "./ratio-test";

/** The range that a variable with an infinite bound gets if only that bound makes its reduced cost feasible. */
const ARTIFICIAL_RANGE = 1e5;
/** Corrections to the duals beyond this lose digits, and are followed by another. */
const LARGE_CORRECTION = 1e3;
const MOST_CORRECTIONS = 4;

/** A program's factored basis, with the primal and dual solution that belong to it. */
export class Basis {
  readonly factors: Factors = new Factors();
  /** Of the basic variables, by slot. A retired slot has no bounds. */
  value: Floats = floats(0);
  lower: Floats = floats(0);
  upper: Floats = floats(0);
  weight: Floats = floats(0);
  /** By variable. */
  reduced: Floats = floats(0);
  /**
   * A row's dual is the sum of these two. With whole costs and entries, the whole parts are subtracted from the costs
   * without error, so the duals are right to many decimals however large they are.
   */
  wholeDual: Floats = floats(0);
  restDual: Floats = floats(0);
  objective: f64 = 0;
  private vector: Floats = floats(0);
  /** Scratch space, by slot. */
  pairs: Pairs = new StaticArray<v128>(0);

  constructor(readonly program: Program) {}

  /** Factors the program's basis, and computes its solution. */
  renew(): void {
    const program = this.program;
    if (!program.isCompiled) program.compile();
    this.factors.factor(program);
    const slots = program.rows + MOST_UPDATES + 2;
    this.value = atLeast(this.value, slots);
    this.lower = atLeast(this.lower, slots);
    this.upper = atLeast(this.upper, slots);
    this.weight = atLeast(this.weight, slots);
    this.vector = atLeast(this.vector, slots);
    this.pairs = atLeast(this.pairs, slots);
    this.reduced = atLeast(this.reduced, program.variables);
    this.wholeDual = atLeast(this.wholeDual, program.rows);
    this.restDual = atLeast(this.restDual, program.rows);
    for (let slot = 0; slot < program.rows; slot++) {
      const variable = this.factors.variableAt[slot];
      this.lower[slot] = program.lower[variable];
      this.upper[slot] = program.upper[variable];
      this.weight[slot] = program.weight[variable];
    }
    this.recompute();
  }

  /** Computes the solution afresh, with each variable outside the basis at the bound that its reduced cost asks for. */
  recompute(): void {
    const program = this.program;
    const factors = this.factors;
    const status = program.status;
    const reduced = this.reduced;
    const value = this.value;
    this.computeDuals();
    const activity = this.vector.fill(0);
    let objective = 0.0;
    for (let variable = 0; variable < program.variables; variable++) {
      if (status[variable] === BASIC) continue;
      if (f64(status[variable]) * reduced[variable] < -10 * DUAL_TOLERANCE) this.flip(variable);
      const bound = this.boundOf(variable);
      objective += bound * reduced[variable];
      if (bound !== 0) program.byColumn.addTo(activity, variable, -bound);
    }
    const pairs = zeroed(this.pairs, factors.slots);
    for (let row = 0; row < program.rows; row++) addToFirst(pairs, factors.slotOfRow[row], activity[row]);
    factors.solve(pairs);
    for (let slot = 0; slot < factors.slots; slot++) value[slot] = firstAt(pairs, slot);
    this.objective = objective;
    spend(10 * program.variables);
  }

  /** The value of a variable outside the basis. */
  @inline
  boundOf(variable: i32): f64 {
    const program = this.program;
    return program.status[variable] === AT_LOWER ? program.lower[variable] : program.upper[variable];
  }

  /** The value of every variable. */
  solution(): Floats {
    const factors = this.factors;
    const solution = floats(this.program.variables);
    for (let variable = 0; variable < solution.length; variable++) solution[variable] = this.boundOf(variable);
    for (let slot = 0; slot < factors.slots; slot++) {
      if (!factors.isRetired(slot)) solution[factors.variableAt[slot]] = this.value[slot];
    }
    return solution;
  }

  /** Leaves the weights with the program, where they outlast changes and new factors. */
  storeWeights(): void {
    const factors = this.factors;
    for (let slot = 0; slot < factors.slots; slot++) {
      if (!factors.isRetired(slot)) this.program.weight[factors.variableAt[slot]] = this.weight[slot];
    }
  }

  private flip(variable: i32): void {
    const program = this.program;
    program.status[variable] = -program.status[variable];
    if (!Number.isFinite(program.upper[variable])) program.upper[variable] = program.lower[variable] + ARTIFICIAL_RANGE;
    if (!Number.isFinite(program.lower[variable])) program.lower[variable] = program.upper[variable] - ARTIFICIAL_RANGE;
  }

  /** By iterative refinement. */
  private computeDuals(): void {
    const program = this.program;
    const factors = this.factors;
    const matrix = program.byColumn;
    const vector = this.vector;
    const whole = this.wholeDual.fill(0);
    const rest = this.restDual;
    for (let round = 1, largest = Infinity; largest > LARGE_CORRECTION && round <= MOST_CORRECTIONS; round++) {
      for (let slot = 0; slot < factors.slots; slot++) {
        const variable = factors.variableAt[slot];
        vector[slot] = program.cost[variable] - (round > 1 ? matrix.dot(whole, variable) : 0) + program.nudge[variable];
      }
      factors.solveTransposed(vector);
      largest = 0;
      for (let row = 0; row < program.rows; row++) {
        const correction = vector[factors.slotOfRow[row]];
        whole[row] += nearest(correction);
        rest[row] = correction - nearest(correction);
        if (abs(correction) > largest) largest = abs(correction);
      }
    }
    for (let variable = 0; variable < program.variables; variable++) {
      if (program.status[variable] === BASIC) this.reduced[variable] = 0;
      else {
        const exact = program.cost[variable] - matrix.dot(whole, variable);
        this.reduced[variable] = exact + (program.nudge[variable] - matrix.dot(rest, variable));
      }
    }
    spend(2 * matrix.size + 10 * program.variables);
  }
}
