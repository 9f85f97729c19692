import { predictForests } from "./forest/predict.js";
import type { Model } from "./model.js";
import { forecastWithoutFeatures, type Plan, type PlanOptions, planFromForecast } from "./policy.js";
import { rankByScore, rankByVotes } from "./ranking.js";
import type { Forecast } from "./schedule.js";

/** By name. A value that is absent, null or not finite is missing. */
export type FeatureValues = Readonly<Record<string, number | null | undefined>>;

function featureRow({ features }: Model, values: FeatureValues): number[] {
  return features.map(({ name, whenMissing }) => {
    const value = values[name];
    return typeof value === "number" && Number.isFinite(value) ? value : whenMissing;
  });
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

/** The plan for one instance. Without `values` the solvers keep their training order. */
export function plan(model: Model, values: FeatureValues | undefined, options: PlanOptions): Plan {
  return planFromForecast(model, values && forecast(model, [values])[0], options);
}
