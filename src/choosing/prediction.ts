// From an instance to a model's forecast: features tier by tier, for as long as they are worth their time.

import { nextSlice, SLICE_MILLISECONDS } from "../core/time-slices.js";
import { Measurement, resolveGroups } from "../features/compute.js";
import { FEATURE_NAMES } from "../features/groups.js";
import { hintsFrom } from "../features/hints.js";
import type { Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import { type Influence, influences } from "../models/explain.js";
import { type Excursion, excursions } from "../models/familiarity.js";
import { forecast, forecastAtReview, forecastByTier } from "../models/forecast.js";
import { LIMIT } from "../models/limit.js";
import { type FeatureValues, featuresByTier, type Model } from "../models/model.js";
import type { Forecast } from "../models/schedule.js";
import { toDigits } from "../models/statistics.js";
import type { Hints } from "../solvers/search/search.js";

export interface Prediction {
  /** Undefined if the time ran out first: half of the features would mislead the model more than none. */
  expected?: Forecast;
  values: FeatureValues;
  /** How many features it rests on. */
  features: number;
  featureSeconds: number;
  hints?: Hints;
  /** The features that lie outside the range of the training data. */
  excursions: Excursion[];
  explain(): Influence[];
}

export const unknownFeatures = ({ features }: Model, given: FeatureValues = {}): string[] =>
  features
    .map(({ name }) => name)
    .filter((name) => name !== LIMIT && !FEATURE_NAMES.includes(name) && !(name in given));

/** A feature's name starts with its group's, however the table that the model was trained on has grouped them. */
const groupsOf = (features: Model["features"]) => resolveGroups(features.map(({ name }) => name.split(".")[0]));

/** Says whether all the features are there. Others in this thread get their turns meanwhile. */
async function measure(measurement: Measurement, features: Model["features"], giveUpAt: number): Promise<boolean> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (const group of groupsOf(features)) {
    if (performance.now() > giveUpAt) return false;
    measurement.add(group);
    if (performance.now() < sliceEnd) continue;
    await nextSlice();
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
  return true;
}

const secondsOf = ({ seconds }: Measurement): number =>
  Math.round(1e4 * Object.values(seconds).reduce((sum, part) => sum + part, 0)) / 1e4;

function predictionOf(model: Model, values: FeatureValues, expected: Forecast | undefined, tier: number) {
  return {
    expected,
    values,
    features: featuresByTier(model)[tier].length,
    excursions: excursions(model, values),
    explain: () => (expected ? influences(model, values, tier) : []),
  };
}

/** For instances whose features are all at hand. Undefined for a model that reads none. */
export function predictFrom(model: Model, instances: FeatureValues[]): (Prediction | undefined)[] {
  if (model.features.length === 0) return instances.map(() => undefined);
  return forecast(model, instances).map((expected, row) => ({
    ...predictionOf(model, instances[row], expected, expected.tier ?? 0),
    featureSeconds: 0,
  }));
}

/** The features that are `given` are not computed. */
export async function predict(
  model: Model,
  { instance, problem, given = {} }: { instance: Instance; problem: Problem; given?: FeatureValues },
  seconds: number,
): Promise<Prediction> {
  const { selector } = model;
  const giveUpAt = performance.now() + 1000 * seconds;
  const measurement = new Measurement(instance);
  const values = () => ({ ...measurement.values, ...given });
  let [expected, used]: [(Forecast & { isEnough?: boolean }) | undefined, number] = [undefined, 0];
  for (const [tier, features] of featuresByTier(model).entries()) {
    const lacking = features.filter(({ name }) => !(name in given));
    if (expected?.isEnough || !(await measure(measurement, lacking, giveUpAt))) break;
    [expected] = "tiers" in selector ? forecastByTier(model, selector, tier, [values()]) : forecast(model, [values()]);
    used = tier;
  }
  const hints = hintsFrom(measurement.survey, problem);
  measurement.close();
  return {
    ...predictionOf(model, values(), expected, used),
    hints,
    featureSeconds: secondsOf(measurement),
  };
}

/** The prediction again, with what a first turn has `shown`, and with any features that it did without. */
export async function revise(
  model: Model,
  instance: Instance,
  earlier: Prediction,
  shown: FeatureValues,
  seconds: number,
): Promise<Prediction> {
  const measurement = new Measurement(instance);
  const lacking = model.features.filter(({ name }) => !(name in earlier.values));
  const isComplete = await measure(measurement, lacking, performance.now() + 1000 * seconds);
  measurement.close();
  const values = { ...measurement.values, ...earlier.values, ...shown };
  const featureSeconds = toDigits(earlier.featureSeconds + secondsOf(measurement), 4);
  const [expected] = (isComplete && forecastAtReview(model, [values])) || [];
  if (!expected) return { ...earlier, featureSeconds };
  return { ...earlier, expected, values, featureSeconds, features: model.features.length + Object.keys(shown).length };
}
