import { predictForests } from "./forest/format.js";
import type { Model } from "./model.js";
import { rankByScore, rankByVotes } from "./ranking.js";
import { arrange, type Forecast, type Slot } from "./schedule.js";

/** By name. A value that is absent, null or not finite is missing. */
export type FeatureValues = Readonly<Record<string, number | null | undefined>>;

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

function featureRow({ features }: Model, values: FeatureValues): number[] {
  return features.map(({ name, whenMissing }) => {
    const value = values[name];
    return typeof value === "number" && Number.isFinite(value) ? value : whenMissing;
  });
}

function forecastWithoutFeatures({ solvers }: Model): Forecast {
  return { seconds: solvers.map(({ typicalSeconds }) => typicalSeconds), ranking: solvers.map((_, solver) => solver) };
}

/** What the forests expect of each instance. Many at a time, since setting a forest up costs more than a prediction. */
export function forecast(model: Model, instances: FeatureValues[]): Forecast[] {
  if (model.timeForests.length === 0) return instances.map(() => forecastWithoutFeatures(model));
  const rows = instances.map((values) => featureRow(model, values));
  const pairs = model.selector.kind === "pairwise" ? model.selector.pairs : [];
  const logSeconds = predictForests(model.timeForests, rows);
  const leads = predictForests(
    pairs.map(({ forest }) => forest),
    rows,
  );
  return rows.map((_, row) => {
    const seconds = logSeconds.map((predicted) => 10 ** predicted[row]);
    const ahead = leads.map((predicted) => predicted[row]);
    return { seconds, ranking: pairs.length > 0 ? rankByVotes(pairs, ahead, seconds) : rankByScore(seconds) };
  });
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

/** The plan for one instance. Without `values` no forest is loaded, and solvers keep their training order. */
export function plan(model: Model, values: FeatureValues | undefined, options: PlanOptions): Plan {
  return planFromForecast(model, values && forecast(model, [values])[0], options);
}
