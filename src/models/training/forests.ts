import { Random } from "../../core/random.js";
import { drawBags, type GrownForest, growForest } from "../forest/grow.js";
import type { Model, Pair, Selector } from "../model.js";
import { rankByScore, rankByVotes } from "../ranking.js";
import { familyNumbers, par10Table, type Scenario, virtualBest } from "../scenario.js";
import type { Forecast } from "../schedule.js";
import { logSeconds, mean, quantile } from "../statistics.js";
import { tabulateFeatures } from "./feature-sets.js";
import { byMarginalGain } from "./marginal-gain.js";
import { smallestLeafThatFits } from "./size-limit.js";

/** A selector with its forecasts for the training instances, each made by trees that never saw the instance. */
export interface FittedSelector {
  selector: Selector;
  forecasts: Forecast[];
  /** Each feature's share of the error that the selector's forests removed. */
  importance: number[];
}

export interface ForestOptions {
  trees: number;
  seed: number;
  /** The model file stays below this size. */
  maxBytes?: number;
}

export interface FittedForests extends Pick<Model, "featureGroups" | "timeForests"> {
  features: { name: string; whenMissing: number }[];
  regression(): FittedSelector;
  pairwise(): FittedSelector;
}

/** Pairs grow with the square of the solvers, so only those that can close this share of the gap take part. */
const SMALLEST_CONTRIBUTION = 0.02;
const MOST_CONTENDERS = 10;
/** Fine leaves for run times that repeat, coarse ones for noisy ones. */
const LEAF_SIZES = [3, 12];
const FEWEST_LEAVES = 30;

/** The single best, then whichever solver most improves the best of those so far, while that is worth a pair. */
export function contenders(losses: number[][]): number[] {
  const gap = mean(losses[0]) - mean(virtualBest(losses));
  const order = byMarginalGain(losses, [0]).slice(0, MOST_CONTENDERS);
  const worthless = order.findIndex(({ gain }, at) => at > 1 && gain <= SMALLEST_CONTRIBUTION * gap);
  return order
    .slice(0, worthless < 0 ? undefined : worthless)
    .map(({ solver }) => solver)
    .sort((a, b) => a - b);
}

function duelsAmong(solvers: number[]): Omit<Pair, "forest">[] {
  return solvers.flatMap((first, index) => solvers.slice(index + 1).map((second) => ({ first, second })));
}

/** The sizes of the smallest leaf that are worth trying on this scenario. */
export function leafSizes(scenario: Scenario, { maxBytes }: ForestOptions): number[] {
  const rows = scenario.instances.length;
  const forests = scenario.solvers.length + duelsAmong(contenders(par10Table(scenario))).length;
  const least = smallestLeafThatFits(rows, forests, maxBytes);
  const most = Math.max(1, Math.floor(rows / FEWEST_LEAVES));
  return [...new Set(LEAF_SIZES.map((size) => Math.min(Math.max(size, least), most)))];
}

function shares(grown: GrownForest[]): number[] {
  const totals = Array.from(grown[0].importance, (_, column) => mean(grown.map((one) => one.importance[column])));
  const whole = mean(totals) * totals.length;
  return totals.map((total) => (whole > 0 ? total / whole : 0));
}

/** Grows a time forest for each solver, and the pairs on demand. The solvers come by PAR10, the best first. */
export function fitForests(scenario: Scenario, smallestLeaf: number, { trees, seed }: ForestOptions): FittedForests {
  const { features, table, columnsPerSplit } = tabulateFeatures(scenario);
  const par10 = par10Table(scenario);
  const duels = duelsAmong(contenders(par10));
  const random = new Random(seed);
  const settings = {
    // One set of bags for all forests, so that an instance is out of the bag of all that decide on it at once.
    bags: drawBags(familyNumbers(scenario), trees, random),
    columnsPerSplit,
    smallestLeaf,
  };
  const logs = par10.map((times) => times.map(logSeconds));
  const typical = logs.map(mean);
  const times = logs.map((targets) => growForest(table, { ...settings, targets }, random));
  const seconds = scenario.instances.map((_, row) =>
    times.map(({ outOfBag }, solver) => 10 ** (Number.isNaN(outOfBag[row]) ? typical[solver] : outOfBag[row])),
  );

  function pairwise(): FittedSelector {
    const grown = duels.map(({ first, second }) => {
      const leads = par10[second].map((time, row) => time - par10[first][row]);
      const weights = leads.map(Math.abs);
      const unit = quantile(weights, 0.5) || mean(weights) || 1;
      // Splits sort winners from losers, weighted by what is at stake. Leaves keep the mean lead: were they to vote, a
      // rare failure that has a leaf to itself would weigh no more than a narrow win.
      const leafValues = leads.map((lead) => lead / unit);
      return growForest(table, { ...settings, targets: leads.map(Math.sign), weights, leafValues }, random);
    });
    const pairs = duels.map((duel, index): Pair => ({ ...duel, forest: grown[index].forest }));
    const forecasts = seconds.map((predicted, row) => {
      const leads = grown.map(({ outOfBag }) => outOfBag[row] || 0);
      return { seconds: predicted, ranking: rankByVotes(duels, leads, predicted) };
    });
    return { selector: { kind: "pairwise", pairs }, forecasts, importance: shares(grown) };
  }

  return {
    features,
    featureGroups: scenario.featureGroups.map(({ name }) => name),
    timeForests: times.map(({ forest }) => forest),
    regression: () => ({
      selector: { kind: "regression" },
      forecasts: seconds.map((predicted) => ({ seconds: predicted, ranking: rankByScore(predicted) })),
      importance: shares(times),
    }),
    pairwise,
  };
}
