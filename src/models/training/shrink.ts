import type { Objective } from "../model.js";
import type { Records } from "../neighbours.js";
import { SIZE } from "../opening.js";
import { eligibleOn, type Scenario } from "../scenario.js";
import { logSeconds, mean, toDigits } from "../statistics.js";

/** Even a solver that never failed in training may. */
const LEAST_RISK = 0.002;

/**
 * The runs, shrunk towards what holds over all instances: with `shrinkage` 1, each solver is as much slower than the
 * others everywhere, and fails after a neighbour's success as often as it fails at all. So the single best gains.
 */
export function shrink(
  { instances, solvers, cutoff, features }: Scenario,
  shrinkage: number,
  objective: Objective,
): Records {
  const logs = instances.map(({ runs }) =>
    runs.map((own) => mean(own.map((seconds) => logSeconds(Math.min(seconds, cutoff))))),
  );
  const eligible = instances.map((instance) => eligibleOn(instance, solvers));
  const meanWhereEligible = (solver: number, valueAt: (row: number) => number) =>
    mean([...instances.keys()].filter((row) => eligible[row].includes(solver)).map(valueAt)) || 0;
  const levels = logs.map((own, row) => mean(eligible[row].map((solver) => own[solver])));
  const offsets = solvers.map((_, solver) => meanWhereEligible(solver, (row) => logs[row][solver] - levels[row]));
  const failures = solvers.map((_, solver) =>
    meanWhereEligible(solver, (row) => mean(instances[row].runs[solver].map((seconds) => Number(seconds > cutoff)))),
  );
  const shrunk = (seconds: number, usual: number) =>
    Math.min(cutoff, toDigits(10 ** ((1 - shrinkage) * logSeconds(seconds) + shrinkage * usual), 2));
  const sizes = features.find(({ name }) => name === SIZE)?.values;
  return {
    objective,
    ...(sizes?.every((cities) => cities > 0) && { sizes }),
    runs: instances.map(({ runs }, row) =>
      runs.map((own, solver) =>
        own.map((seconds) => (seconds > cutoff ? null : shrunk(seconds, levels[row] + offsets[solver]))),
      ),
    ),
    risk: failures.map((rate) => toDigits(LEAST_RISK + 0.9 * shrinkage * rate, 3)),
  };
}
