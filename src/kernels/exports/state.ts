// An instance of the module works on one problem, and on one task at a time.
import { Floats, Ints } from "../core/arrays";
import { countedOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Metric, Problem } from "../problem/problem";
import { Stages } from "../problem/stages";
import { STEP_EFFORT } from "../search/local-search";
import { Workspace } from "./workspace";

/** What going from the host to the kernels and back takes, so that no step is free. */
const CALL_EFFORT = 10;

let current: Workspace | null = null;
let task: Task | null = null;
/** The effort and the other operations up to the last call of `spent`. */
let toldEffort: i64 = 0;
let toldOperations: i64 = 0;

export function workspace(): Workspace {
  return current as Workspace;
}

export function setProblem(
  size: i32,
  metric: Metric,
  data: Floats,
  cities: i32,
  fixed: Ints,
  depot: i32,
  forbiddenCost: f64,
  diameter: f64,
  stageOf: Ints,
  stagesInCycle: i32,
  surcharge: f64,
): void {
  const problem = new Problem(size, metric, data, cities);
  problem.fixed = fixed;
  problem.depot = depot;
  problem.forbiddenCost = forbiddenCost;
  problem.diameter = diameter;
  if (stageOf.length > 0) problem.setStages(new Stages(stageOf, stagesInCycle, surcharge));
  current = new Workspace(problem);
  task = null;
  toldEffort = 0;
  toldOperations = countedOperations();
}

export function reseed(seed: f64): void {
  workspace().random.reseed(seed);
}

export function effort(): f64 {
  return f64(workspace().effort);
}

export function spent(): f64 {
  const searched = workspace().effort - toldEffort;
  const operations = countedOperations() - toldOperations;
  toldEffort += searched;
  toldOperations += operations;
  return f64(CALL_EFFORT + searched + (operations * STEP_EFFORT) / STEP_OPERATIONS);
}

export function begin(next: Task): void {
  task = next;
}

export function currentTask(): Task {
  return task as Task;
}

export function advance(): bool {
  return currentTask().advance();
}
