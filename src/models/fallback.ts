// What runs where a solver is ruled out. Baselines skip such a solver just as a selector does, or the comparison would
// credit the selector with knowledge that `solve` has for free.
import { rankByScore } from "./ranking.js";
import { eligibleOn, par10Table, type Scenario, type ScenarioInstance } from "./scenario.js";
import { mean, positionOfLeast } from "./statistics.js";

/** The solver itself, or where it is ruled out the first of `standIns` that is not. */
export function solverOrStandIn(
  solver: number,
  standIns: number[],
  instance: ScenarioInstance,
  solvers: string[],
): number {
  const eligible = eligibleOn(instance, solvers);
  return [solver, ...standIns].find((candidate) => eligible.includes(candidate)) ?? eligible[0];
}

/** How the solvers compare when each is run on all instances. */
export interface Standing {
  /** Best first, with an instance where one is ruled out counted as its failure: so those that apply widely lead. */
  standIns: number[];
  /** PAR10 by solver and instance, with that of a stand-in where the solver is ruled out. */
  costs: number[][];
  /** By those costs. */
  singleBest: number;
}

export function standingOf(scenario: Scenario, loss: (cost: number) => number): Standing {
  const { instances, solvers } = scenario;
  const table = par10Table(scenario);
  const meanLoss = (costs: number[]) => mean(costs.map(loss));
  const standIns = rankByScore(table.map(meanLoss));
  const costs = solvers.map((_, solver) =>
    instances.map((instance, row) => table[solverOrStandIn(solver, standIns, instance, solvers)][row]),
  );
  return { standIns, costs, singleBest: standIns[positionOfLeast(standIns.map((solver) => meanLoss(costs[solver])))] };
}
