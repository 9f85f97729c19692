import { copy, Floats, Ints, resized } from "../../core/arrays";
import { spend } from "../support/work";
import { DualSimplex } from "./dual-simplex";

/** Tries other bounds on basic variables for a few pivots, each time from the same solution: strong branching. */
export class Trials {
  private readonly status: Ints;
  private readonly reduced: Floats;
  private readonly value: Floats;
  private readonly lower: Floats;
  private readonly upper: Floats;
  private readonly weight: Floats;
  private readonly objective: f64;
  private variable: i32 = 0;
  private ownLower: f64 = 0;
  private ownUpper: f64 = 0;

  /** The simplex must have ended a solve. */
  constructor(private readonly simplex: DualSimplex) {
    const basis = simplex.basis;
    const program = simplex.program;
    if (basis.factors.updates > 0) simplex.renew();
    this.status = resized(program.status, program.variables);
    this.reduced = resized(basis.reduced, program.variables);
    this.value = resized(basis.value, program.rows);
    this.lower = resized(basis.lower, program.rows);
    this.upper = resized(basis.upper, program.rows);
    this.weight = resized(basis.weight, program.rows);
    this.objective = basis.objective;
  }

  /** The simplex is then to be started as a trial. */
  begin(variable: i32, lower: f64, upper: f64): void {
    const basis = this.simplex.basis;
    const program = this.simplex.program;
    this.variable = variable;
    this.ownLower = program.lower[variable];
    this.ownUpper = program.upper[variable];
    const slot = basis.factors.variableAt.indexOf(variable);
    program.lower[variable] = basis.lower[slot] = lower;
    program.upper[variable] = basis.upper[slot] = upper;
  }

  /** Undoes the trial, and gives how far it has raised the objective. */
  end(): f64 {
    const basis = this.simplex.basis;
    const program = this.simplex.program;
    const rise = basis.objective - this.objective;
    program.lower[this.variable] = this.ownLower;
    program.upper[this.variable] = this.ownUpper;
    copy(program.status, this.status, program.variables);
    copy(basis.reduced, this.reduced, program.variables);
    copy(basis.value, this.value, program.rows);
    copy(basis.lower, this.lower, program.rows);
    copy(basis.upper, this.upper, program.rows);
    copy(basis.weight, this.weight, program.rows);
    basis.objective = this.objective;
    basis.factors.undoUpdates();
    spend(program.variables);
    return rise;
  }
}
