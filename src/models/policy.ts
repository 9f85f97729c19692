import type { Model } from "./model.js";
import { arrange, type Forecast, type Slot } from "./schedule.js";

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

/** The policy, which `solve` runs and `evaluate` scores. `expected` is undefined when there are no features. */
export function planFromForecast(model: Model, expected: Forecast | undefined, options: PlanOptions): Plan {
  const ids = model.solvers.map(({ id }) => id);
  const allowed = options.solvers ?? ids;
  const blind = forecastWithoutFeatures(model);
  const selects = model.selector.kind !== "single-best";
  const basis = selects && expected ? expected : blind;
  // A selector's rules were tuned to its predictions, and do not carry over to typical times.
  const rules = selects && !expected ? {} : model.schedule;
  const known = basis.ranking.filter((solver) => allowed.includes(ids[solver]));
  const ranking = [...known.map((solver) => ids[solver]), ...allowed.filter((id) => !ids.includes(id))];
  const predictions = Object.fromEntries(known.map((solver) => [ids[solver], (expected ?? blind).seconds[solver]]));
  if (known.length === 0) {
    const schedule: Slot[] = [{ solver: ranking[0], seconds: Number.POSITIVE_INFINITY, role: "choice" }];
    return { predictions, ranking, schedule };
  }
  const slots = arrange(rules, { seconds: basis.seconds, ranking: known }, options.cutoff, model.cutoff);
  return { predictions, ranking, schedule: slots.map((slot) => ({ ...slot, solver: ids[slot.solver] })) };
}
