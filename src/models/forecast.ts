import { excursions } from "./familiarity.js";
import { leavesOf, predictForests } from "./forest/predict.js";
import type { FeatureValues, Model, NeighbourSelector, QualitySelector, Tier } from "./model.js";
import { forecastFrom, qualityOn } from "./neighbours.js";
import { SIZE } from "./opening.js";
import { forecastWithoutFeatures, type Plan, Planner, type PlanOptions } from "./planner.js";
import { rankByScore, rankByVotes } from "./ranking.js";
import type { Forecast, Neighbours } from "./schedule.js";
import { neighboursFrom, unfamiliarityOf, votesIn } from "./votes.js";

export function featureRow({ features }: Pick<Model, "features">, values: FeatureValues): number[] {
  return features.map(({ name, whenMissing }) => {
    const value = values[name];
    return typeof value === "number" && Number.isFinite(value) ? value : whenMissing;
  });
}

const forecastOfQuality = ({ cutoff }: Model, values: number[]): Forecast => ({
  seconds: values.map(() => cutoff),
  values,
  ranking: rankByScore(values),
});

/** Without the training instances that were timed to a wider gap than one of this size, unless that leaves none. */
function withoutEasierGoals(leaves: number[][], { gapsBySize, selector }: Model, cities = Infinity): number[][] {
  const wider = gapsBySize?.find(({ fromCities }) => fromCities > cities);
  const sizes = selector.kind === "neighbours" && selector.sizes;
  if (!wider || !sizes) return leaves;
  const kept = leaves.map((leaf) => leaf.filter((row) => sizes[row] < wider.fromCities)).filter(({ length }) => length);
  return kept.length > 0 ? kept : leaves;
}

/** Each instance's neighbours, among so many that were trained on. The tier's columns are among the model's features. */
function neighboursBy(
  { forest, features: columns, leaves, agreement }: Tier,
  model: Model,
  instances: FeatureValues[],
  trainedOn: number,
): Neighbours[] {
  const read = { ...model, features: columns.map((column) => model.features[column]) };
  const reached = leavesOf(
    forest,
    instances.map((values) => featureRow(read, values)),
  );
  return instances.map((values, at) => {
    const cities = values[SIZE] ?? undefined;
    const own = reached[at].map((leaf) => leaves[leaf]);
    const votes = votesIn(withoutEasierGoals(own, model, cities), trainedOn);
    // Beyond its last split a forest is as sure as at the edge, so its votes say nothing there.
    const unfamiliarity = agreement && (excursions(read, values).length > 0 ? 1 : unfamiliarityOf(votes, agreement));
    return { ...neighboursFrom(votes, unfamiliarity), cities };
  });
}

/** What the review expects of each instance, whose values include those of the first turn. Undefined without a review. */
export function forecastAtReview(model: Model, instances: FeatureValues[]): Forecast[] | undefined {
  const { selector, cutoff } = model;
  if (selector.kind !== "neighbours" || !selector.review) return undefined;
  const { tier, features } = selector.review;
  return neighboursBy(
    tier,
    { ...model, features: [...model.features, ...features] },
    instances,
    selector.runs.length,
  ).map((neighbours) => forecastFrom(selector, neighbours, cutoff));
}

/** What one tier expects of each instance, and whether that is enough to go by. */
export function forecastByTier(
  model: Model,
  selector: NeighbourSelector | QualitySelector,
  place: number,
  instances: FeatureValues[],
): (Forecast & { isEnough: boolean })[] {
  const tier = selector.tiers[place];
  const { enoughUpTo = Number.POSITIVE_INFINITY } = tier;
  const { length } = selector.kind === "quality" ? selector.values : selector.runs;
  return neighboursBy(tier, model, instances, length).map((neighbours) => {
    const expected =
      selector.kind === "quality"
        ? forecastOfQuality(model, qualityOn(selector.values, neighbours))
        : forecastFrom(selector, neighbours, model.cutoff);
    return {
      ...expected,
      isEnough: place === selector.tiers.length - 1 || Math.min(...expected.seconds) <= enoughUpTo,
    };
  });
}

/** The forecast of the first tier that is enough, and which that is. */
function forecastByTiers(
  model: Model,
  selector: NeighbourSelector | QualitySelector,
  instances: FeatureValues[],
): (Forecast & { tier: number })[] {
  const byTier = selector.tiers.map((_, tier) => forecastByTier(model, selector, tier, instances));
  return instances.map((_, row) => {
    const tier = byTier.findIndex((forecasts) => forecasts[row].isEnough);
    return { ...byTier[tier][row], tier };
  });
}

/** What the forests expect of each instance. Many at a time, since setting a forest up costs more than a prediction. */
export function forecast(model: Model, instances: FeatureValues[]): (Forecast & { tier?: number })[] {
  if ("tiers" in model.selector) return forecastByTiers(model, model.selector, instances);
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
  return new Planner(model).plan(values && forecast(model, [values])[0], options);
}
