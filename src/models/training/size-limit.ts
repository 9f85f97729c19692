import { InputError } from "../../core/errors.js";
import type { Forest } from "../forest/format.js";
import { type Model, reviewOf, type Tier } from "../model.js";

/** Measured: a stored tree takes about this many bytes times the rows, over the size of its smallest leaf. */
const BYTES_PER_ROW = 40;
const TREES_TO_MAKE_ROOM_FOR = 25;
/** Some forests can do with fewer trees: the review's, which is seldom asked, and time forests that only set a handover. */
const MINOR_SHARE = 0.4;

/** The fewest rows in a leaf that leave room for enough trees: many coarse ones predict better than a few fine ones. */
export function smallestLeafThatFits(rows: number, forests: number, maxBytes = Number.POSITIVE_INFINITY): number {
  return Math.ceil((BYTES_PER_ROW * rows * forests * TREES_TO_MAKE_ROOM_FOR) / maxBytes);
}

function firstTrees(forest: Forest, count: number): Forest {
  const { indexes, estimators } = forest.baseModel;
  const kept = { nEstimators: count, indexes: indexes.slice(0, count), estimators: estimators.slice(0, count) };
  return { ...forest, baseModel: { ...forest.baseModel, ...kept } };
}

/** Leaves are numbered tree by tree, from left to right. */
function thinned(tier: Tier, count: number): Tier {
  const forest = firstTrees(tier.forest, Math.min(count, tier.forest.baseModel.nEstimators));
  let last = forest.baseModel.estimators[forest.baseModel.nEstimators - 1].root;
  while ("right" in last) last = last.right;
  return { ...tier, forest, leaves: tier.leaves.slice(0, last.distribution + 1) };
}

function withTrees(model: Model, count: number): Model {
  const { selector, timeForests } = model;
  if ("tiers" in selector) {
    const tiers = selector.tiers.map((tier) => thinned(tier, count));
    const review = reviewOf(model);
    const own = review && { review: { ...review, tier: thinned(review.tier, Math.ceil(count * MINOR_SHARE)) } };
    return { ...model, selector: { ...selector, tiers, ...own } };
  }
  if (selector.kind !== "pairwise") return { ...model, timeForests: timeForests.map((one) => firstTrees(one, count)) };
  return {
    ...model,
    selector: {
      ...selector,
      pairs: selector.pairs.map((pair) => ({ ...pair, forest: firstTrees(pair.forest, count) })),
    },
    timeForests: timeForests.map((one) => firstTrees(one, Math.ceil(MINOR_SHARE * count))),
  };
}

/** The model with as many of its trees as fit a file of `maxBytes`. */
export function limitSize(model: Model, maxBytes?: number): Model {
  if (maxBytes === undefined) return model;
  const bytesOf = (candidate: Model): number => Buffer.byteLength(JSON.stringify(candidate));
  if (bytesOf(model) < maxBytes) return model;
  const least = bytesOf(withTrees(model, 1));
  if (least >= maxBytes) throw new InputError(`--max-size is too small: one tree a forest takes ${least / 1e6} MB`);
  let fits = 1;
  let tooMany =
    ("tiers" in model.selector ? model.selector.tiers[0].forest : model.timeForests[0]).baseModel.nEstimators + 1;
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (bytesOf(withTrees(model, middle)) < maxBytes) fits = middle;
    else tooMany = middle;
  }
  return withTrees(model, fits);
}
