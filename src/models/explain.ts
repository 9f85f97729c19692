import { featureRow } from "./forecast.js";
import type { Forest } from "./forest/format.js";
import type { FeatureValues, Model } from "./model.js";
import { toDigits } from "./statistics.js";

const FEATURES_NAMED = 5;
/** A split counts this much of the one above it, since it parts fewer instances. */
const DECAY = 0.7;

export interface Influence {
  feature: string;
  value: number | null;
  /** Of the splits on the instance's way through the trees. */
  share: number;
}

function forestsOf({ selector, timeForests, features }: Model, tier: number): { forests: Forest[]; columns: number[] } {
  if ("tiers" in selector) return { forests: [selector.tiers[tier].forest], columns: selector.tiers[tier].features };
  return {
    forests: selector.kind === "pairwise" ? selector.pairs.map(({ forest }) => forest) : timeForests,
    columns: [...features.keys()],
  };
}

/** The features that weighed most in the forecast for one instance. */
export function influences(model: Model, values: FeatureValues, tier: number): Influence[] {
  const row = featureRow(model, values);
  const weights = row.map(() => 0);
  const { forests, columns } = forestsOf(model, tier);
  for (const { indexes, estimators } of forests.map(({ baseModel }) => baseModel)) {
    for (const [tree, { root }] of estimators.entries()) {
      for (let node = root, weight = 1; "left" in node; weight *= DECAY) {
        const feature = columns[indexes[tree][node.splitColumn]];
        weights[feature] += weight;
        node = row[feature] < node.splitValue ? node.left : node.right;
      }
    }
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return model.features
    .map(({ name }, at) => ({
      feature: name,
      value: values[name] ?? null,
      share: toDigits(weights[at] / total || 0, 3),
    }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, FEATURES_NAMED);
}
