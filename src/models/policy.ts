import type { Model } from "./model.js";
import { turnsFor } from "./neighbours.js";
import { arrange, complete, type Forecast, type Slot } from "./schedule.js";

export interface PlanOptions {
  /** The seconds that are left for solving. */
  cutoff: number;
  /** The solvers that may run, at least one; by default the model's. Those that it does not know are ranked last. */
  solvers?: readonly string[];
}

export interface Plan {
  /** Predicted seconds of the allowed solvers that the model knows. Above the model's cutoff, a failure is likely. */
  predictions: Record<string, number>;
  /** The allowed solvers, best first. */
  ranking: string[];
  schedule: Slot[];
}

export function forecastWithoutFeatures({ solvers }: Model): Forecast {
  return { seconds: solvers.map(({ typicalSeconds }) => typicalSeconds), ranking: solvers.map((_, solver) => solver) };
}

/** `basis` ranks only the solvers that may run. */
function slotsFor(
  { selector, schedule, cutoff }: Model,
  basis: Forecast,
  isInformed: boolean,
  available: number,
): Slot<number>[] {
  if (selector.kind === "neighbours" && basis.neighbours) {
    const solvers = basis.ranking.toSorted((a, b) => a - b);
    return complete(turnsFor(selector, basis.neighbours, solvers, available, cutoff), available, cutoff);
  }
  const turns = schedule.turns?.filter(({ solver }) => basis.ranking.includes(solver)) ?? [];
  if (turns.length > 0) return complete(turns, available, cutoff);
  // A selector's rules were tuned to its predictions, and do not carry over to typical times.
  return arrange(selector.kind === "single-best" || isInformed ? schedule : {}, basis, available, cutoff);
}

/** The policy, which `solve` runs and `evaluate` scores. `expected` is undefined when there are no features. */
export function planFromForecast(model: Model, expected: Forecast | undefined, options: PlanOptions): Plan {
  const ids = model.solvers.map(({ id }) => id);
  const allowed = options.solvers ?? ids;
  const blind = forecastWithoutFeatures(model);
  const selects = model.selector.kind !== "single-best";
  const basis = selects && expected ? expected : blind;
  const known = basis.ranking.filter((solver) => allowed.includes(ids[solver]));
  const ranking = [...known.map((solver) => ids[solver]), ...allowed.filter((id) => !ids.includes(id))];
  const predictions = Object.fromEntries(known.map((solver) => [ids[solver], (expected ?? blind).seconds[solver]]));
  if (known.length === 0) {
    const schedule: Slot[] = [{ solver: ranking[0], seconds: Number.POSITIVE_INFINITY, role: "choice" }];
    return { predictions, ranking, schedule };
  }
  const slots = slotsFor(model, { ...basis, ranking: known }, expected !== undefined, options.cutoff);
  return { predictions, ranking, schedule: slots.map((slot) => ({ ...slot, solver: ids[slot.solver] })) };
}
