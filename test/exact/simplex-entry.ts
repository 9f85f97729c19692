// AssemblyScript: the simplex alone, as simplex.test.ts calls it.
import { flags } from "../../src/kernels/core/arrays";
import { DualSimplex } from "../../src/kernels/exact/lp/dual-simplex";
import { Program } from "../../src/kernels/exact/lp/program";
import { Trials } from "../../src/kernels/exact/lp/trials";

const program = new Program();
const simplex = new DualSimplex(program);

export function addColumn(cost: f64, lower: f64, upper: f64): void {
  program.addColumns(1);
  program.define(program.columns - 1, cost, lower, upper);
}

export function addRow(lower: f64, upper: f64): void {
  program.addRow(lower, upper);
}

export function setEntry(row: i32, column: i32, value: f64): void {
  program.setEntry(row, column, value);
}

export function remove(variable: i32): void {
  const isRemoved = flags(program.variables);
  isRemoved[variable] = true;
  program.remove(isRemoved);
}

export function solve(cutoff: f64, mostPivots: i32, isTrial: bool): i32 {
  simplex.start(cutoff, mostPivots, isTrial);
  while (!simplex.proceed());
  return simplex.outcome;
}

export function objective(): f64 {
  return simplex.basis.objective;
}

export function value(variable: i32): f64 {
  return simplex.basis.solution()[variable];
}

export function dual(row: i32): f64 {
  return simplex.basis.wholeDual[row] + simplex.basis.restDual[row];
}

export function pivots(): i32 {
  return simplex.pivots;
}

export function tryBounds(variable: i32, lower: f64, upper: f64, cutoff: f64, mostPivots: i32): f64 {
  const trials = new Trials(simplex);
  trials.begin(variable, lower, upper);
  solve(cutoff, mostPivots, true);
  return trials.end();
}
