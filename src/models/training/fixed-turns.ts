import type { Objective } from "../model.js";
import { turnsFor } from "../neighbours.js";
import { familyNumbers, type Scenario } from "../scenario.js";
import { complete } from "../schedule.js";
import { simulate } from "../simulate.js";
import { shrink } from "./shrink.js";
import type { TunedSchedule } from "./tune-schedule.js";

const PARTS = 5;
const SHRINKAGE = 0.1;

/** The turns that serve all instances best. Each instance's cost is that of turns planned without its fifth of them. */
export function fixedTurns(scenario: Scenario, objective: Objective): TunedSchedule {
  const { instances, solvers, cutoff } = scenario;
  const records = shrink(scenario, SHRINKAGE, objective);
  const families = familyNumbers(scenario);
  const planWithout = (part: number) => {
    const rows = [...families.keys()].filter((row) => families[row] % PARTS !== part);
    return turnsFor(records, { rows, weights: rows.map(() => 1) }, [...solvers.keys()], cutoff, cutoff);
  };
  const plans = Array.from({ length: PARTS }, (_, part) => complete(planWithout(part), cutoff, cutoff));
  const costs = instances.map(
    ({ runs }, row) => simulate(plans[families[row] % PARTS], runs, { start: 0, cutoff }).par10,
  );
  return { rules: { turns: planWithout(-1) }, costs };
}
