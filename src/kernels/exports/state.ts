// An instance of the module works on one problem, and on one task at a time.
import { Floats, Ints } from "../core/arrays";
import { Task } from "../core/task";
import { Metric, Problem } from "../problem/problem";
import { Workspace } from "../workspace";

let current: Workspace | null = null;
let task: Task | null = null;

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
): void {
  const problem = new Problem(size, metric, data, cities);
  problem.fixed = fixed;
  problem.depot = depot;
  problem.forbiddenCost = forbiddenCost;
  problem.diameter = diameter;
  current = new Workspace(problem);
}

export function reseed(seed: f64): void {
  workspace().random.reseed(seed);
}

export function effort(): f64 {
  return f64(workspace().effort);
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
