import { Floats, Ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { CandidateTable, tableOf } from "../search/candidate-table";
import { LkhRun } from "../search/lkh-run";
import { Neighbourhood, STEP_EFFORT } from "../search/local-search";
import { begin, workspace } from "./state";

let chosen: CandidateTable | null = null;
let run: LkhRun | null = null;

export function useCandidates(graph: Graph, penalty: Floats): void {
  chosen = tableOf(workspace().problem, graph, penalty);
}

export function useSurroundings(): void {
  chosen = workspace().aroundTable;
}

export function beginDescent(tour: Ints, neighbourhood: Neighbourhood): void {
  workspace().search.load(tour, chosen as CandidateTable, neighbourhood);
  begin(workspace().search);
}

export function beginPopmusic(): void {
  workspace().popmusic.begin();
  begin(workspace().popmusic);
}

export function kick(count: i32, reach: i32): i32 {
  const shared = workspace();
  const enough = shared.search.effort + STEP_EFFORT;
  let kicks = 0;
  for (; kicks < count && shared.search.effort < enough; kicks++) {
    shared.kicks.kickAt(shared.random.int(shared.problem.size), reach);
  }
  return kicks;
}

export function currentTour(): Ints {
  return workspace().search.read();
}

export function currentCost(): f64 {
  return workspace().search.cost;
}

export function startRun(graph: Graph, penalty: Floats, neighbourhood: Neighbourhood, order: Ints): void {
  const shared = workspace();
  run = new LkhRun(shared.problem, shared.search, graph, penalty, neighbourhood, order, shared.random);
}

export function mergeTrial(): f64 {
  const shared = workspace();
  const current = run as LkhRun;
  const trial = shared.search.read();
  const isFirst = current.bestCost === Infinity;
  current.offer(isFirst ? trial : shared.breeder.absorb(shared.crossover.child(trial, current.best), trial));
  return current.bestCost;
}

export function bestOfRun(): Ints {
  return (run as LkhRun).best;
}

export function beginTrialFrom(tour: Ints): void {
  (run as LkhRun).beginTrial(tour);
  begin(run as LkhRun);
}

export function beginTrial(): void {
  beginTrialFrom((run as LkhRun).perturbedTour());
}
