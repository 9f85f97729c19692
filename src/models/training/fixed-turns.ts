import type { Objective } from "../model.js";
import { turnsFor } from "../neighbours.js";
import { eligibleOn, familyNumbers, type Scenario } from "../scenario.js";
import { complete, type Slot } from "../schedule.js";
import { simulate } from "../simulate.js";
import { shrink } from "./shrink.js";
import type { TunedSchedule } from "./tune-schedule.js";

const PARTS = 5;
const SHRINKAGE = 0.1;

/** PAR10 of these turns on one instance, without those of solvers that are ruled out there. */
export function costOfTurns({ instances, solvers, cutoff }: Scenario, row: number, planned: Slot<number>[]): number {
  const eligible = eligibleOn(instances[row], solvers);
  const turns = planned.filter(({ solver }) => eligible.includes(solver));
  if (turns.length === 0) turns.push({ solver: eligible[0], seconds: cutoff, role: "choice" });
  return simulate(complete(turns, cutoff, cutoff), instances[row].runs, { start: 0, cutoff }).par10;
}

/** The turns that serve all instances best. Each instance's cost is that of turns planned without its fifth of them. */
export function fixedTurns(scenario: Scenario, objective: Objective): TunedSchedule {
  const { instances, solvers, cutoff } = scenario;
  const records = shrink(scenario, SHRINKAGE, objective);
  const families = familyNumbers(scenario);
  const planWithout = (part: number) => {
    const rows = [...families.keys()].filter((row) => families[row] % PARTS !== part);
    return turnsFor(records, { rows, weights: rows.map(() => 1) }, [...solvers.keys()], cutoff, cutoff);
  };
  const plans = Array.from({ length: PARTS }, (_, part) => planWithout(part));
  const costs = instances.map((_, row) => costOfTurns(scenario, row, plans[families[row] % PARTS]));
  return { rules: { turns: planWithout(-1) }, costs };
}
