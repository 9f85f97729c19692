// Estimates of the runs that were stopped early or never made.
//
// Each solver gets an accelerated failure time model: the logarithm of its time, relative to the best other solver on the
// instance, is a forest's prediction from the features plus logistic noise. The forest is fitted by the iteration of Schmee
// and Hahn (1979), as Hutter, Hoos and Leyton-Brown (2011) do for capped runs: each censored time is replaced by its
// expectation beyond the point where it was stopped, and the forest is grown again.
import { Random } from "../../core/random.js";
import { drawBags, growForest, type TrainingTable, trainingTable } from "../forest/grow.js";
import { familyNumbers, PENALTY, type Scenario, type ScenarioInstance, unfinishedRuns } from "../scenario.js";
import { logSeconds, mean, positionOfLeast, quantile, toDigits } from "../statistics.js";
import { heavyTailed, tailExponent } from "./heavy-tail.js";

const FOREST = { trees: 24, smallestLeaf: 3 };
/** The rounds with one mean for all instances, which cost little, and then those with a forest. */
const ROUNDS = { constant: 30, forest: 4 };
/** The scales of the noise among which the likeliest is taken, in decades. */
const SCALES = Array.from({ length: 24 }, (_, step) => 0.02 * 1.2 ** step);

/** A solver's runs on one instance, as logarithms relative to its rivals. A failure is known to lie beyond the cutoff. */
interface Observations {
  exact: number[];
  beyond: number[];
}

/** log(1 + eᶻ), which is minus the logarithm of the chance that standard logistic noise exceeds z. */
const softplus = (z: number): number => Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));

/** The mean of standard logistic noise, given that it exceeds z. Far out, its tail is exponential. */
const meanBeyond = (z: number): number => z + (z > 30 ? 1 : softplus(-z) * (1 + Math.exp(z)));

/** The value that this share of the noise beyond z exceeds. */
const quantileBeyond = (z: number, share: number): number =>
  -Math.log(share) + softplus(z) + Math.log1p(-share * Math.exp(-softplus(z)));

/**
 * The noise is fitted to runs that finished early, so by itself it foresees far too few failures. With `heavy`, no
 * estimate is less than a heavy tail gives. With `fitted`, the noise alone decides.
 */
export type Tail = "heavy" | "fitted";

function likeliestScale(observed: Observations[], centres: number[]): number {
  const surprise = (scale: number) => {
    let total = 0;
    for (const [row, { exact, beyond }] of observed.entries()) {
      const standard = (value: number) => (value - centres[row]) / scale;
      for (const value of exact) total += Math.log(scale) + softplus(standard(value)) + softplus(-standard(value));
      for (const value of beyond) total += softplus(standard(value));
    }
    return total;
  };
  return SCALES[positionOfLeast(SCALES.map(surprise))];
}

/** Gives each row's prediction by trees that saw neither it nor its relatives. Rows of weight 0 teach nothing. */
type Regression = (targets: number[], weights: number[]) => number[];

const byMean: Regression = (targets, weights) => {
  const centre = mean(targets.map((target, row) => target * weights[row])) / mean(weights) || 0;
  return targets.map(() => centre);
};

function byForest(table: TrainingTable, families: number[], random: Random): Regression {
  const columnsPerSplit = Math.ceil(Math.max(Math.sqrt(table.values.length), table.values.length / 5));
  return (targets, weights) => {
    const [centre] = byMean(targets, weights);
    // Leaves keep three decimals, and one without any row holds 0.
    const spread = Math.max(...targets.map((target, row) => weights[row] && Math.abs(target - centre))) || 1;
    const task = { targets: targets.map((target) => (target - centre) / spread), weights, columnsPerSplit };
    const bags = drawBags(families, FOREST.trees, random);
    const { outOfBag } = growForest(table, { ...task, bags, smallestLeaf: FOREST.smallestLeaf }, random);
    return outOfBag.map((value) => centre + spread * (value || 0));
  };
}

/** `ceilings` stop the iteration from drifting upwards without end where no run has finished. */
function fitCensored(observed: Observations[], ceilings: number[], forest: Regression) {
  const weights = observed.map(({ exact, beyond }) => exact.length + beyond.length);
  let centres = observed.map(() => 0);
  let scale = likeliestScale(observed, centres);
  for (let round = 0; round < ROUNDS.constant + ROUNDS.forest; round++) {
    const targets = observed.map(({ exact, beyond }, row) => {
      const expected = beyond.map((value) => centres[row] + scale * meanBeyond((value - centres[row]) / scale));
      return Math.min(mean([...exact, ...expected]) || 0, ceilings[row]);
    });
    centres = (round < ROUNDS.constant ? byMean : forest)(targets, weights);
    scale = likeliestScale(observed, centres);
  }
  return { centres, scale };
}

/** For each instance, the least that any other solver is known to need on average. */
function rivalLevels({ instances }: Scenario, solver: number, scaled: (value: number) => number): number[] {
  return withStandIns(
    instances.map(({ runs, censored }) => {
      const means = runs.map((values, other) => mean([...values, ...(censored?.[other] ?? [])].map(scaled)));
      return Math.min(...means.filter((value, other) => other !== solver && !Number.isNaN(value)));
    }),
  );
}

function withStandIns(values: number[]): number[] {
  const known = values.filter(Number.isFinite);
  const median = known.length > 0 ? quantile(known, 0.5) : 0;
  return values.map((value) => (Number.isFinite(value) ? value : median));
}

/** Makes the regression on the features and on one more column. */
type ForestOn = (levels: number[]) => Regression;

/** The estimated runs of a solver on each instance: one for each censored run, or one where nothing is known. */
function estimateTimes(
  scenario: Scenario,
  solver: number,
  forestOn: ForestOn,
  random: Random,
  exponent?: number,
): number[][] {
  const { instances, cutoff, solvers } = scenario;
  const levels = rivalLevels(scenario, solver, (seconds) => logSeconds(Math.min(seconds, cutoff)));
  const observed = instances.map(({ runs, censored, ruledOut }, row): Observations => {
    if (ruledOut?.includes(solvers[solver])) return { exact: [], beyond: [] };
    const relative = (seconds: number) => logSeconds(Math.min(seconds, cutoff)) - levels[row];
    const failures = runs[solver].filter((seconds) => seconds > cutoff);
    return {
      exact: runs[solver].filter((seconds) => seconds <= cutoff).map(relative),
      beyond: [...failures, ...(censored?.[solver] ?? [])].map(relative),
    };
  });
  const ceilings = levels.map((level) => logSeconds(PENALTY * cutoff) - level);
  const { centres, scale } = fitCensored(observed, ceilings, forestOn(levels));

  // Estimates are drawn, since the mean would hide how often a run fails. Those of one instance spread over the quantiles.
  return instances.map(({ runs, censored }, row) => {
    const centre = levels[row] + centres[row];
    const stops = censored?.[solver].length ? censored[solver] : runs[solver].length > 0 ? [] : [0];
    const offset = random.float();
    return stops.map((stop, at) => {
      const share = (at + 1 - offset) / stops.length;
      const fitted = 10 ** (centre + scale * quantileBeyond((Math.log10(stop) - centre) / scale, share));
      const drawn = exponent === undefined ? fitted : Math.max(fitted, heavyTailed(stop, share, exponent));
      const seconds = Math.max(stop, toDigits(drawn, 4));
      return seconds <= cutoff ? seconds : Number.POSITIVE_INFINITY;
    });
  });
}

/** A quality is never censored and has no penalty, so a plain regression does. */
function estimateQualities(scenario: Scenario, solver: number, forestOn: ForestOn): number[][] {
  const levels = rivalLevels(scenario, solver, (value) => value);
  const own = scenario.instances.map(({ runs }) => runs[solver]);
  const targets = own.map((values, row) => mean(values) - levels[row] || 0);
  const weights = own.map(({ length }) => length);
  return forestOn(levels)(targets, weights).map((lead, row) => (weights[row] > 0 ? [] : [levels[row] + lead]));
}

/**
 * The scenario with an estimate in place of every run that is censored, and wherever nothing is known of a solver.
 * Estimates draw on all of its instances, so those for testing must be taken out first.
 */
export function withEstimates(scenario: Scenario, seed = 1, tail: Tail = "heavy"): Scenario {
  const { unknown, censored } = unfinishedRuns(scenario);
  if (unknown + censored === 0) return scenario;
  const random = new Random(seed);
  const features = trainingTable(scenario.features.map(({ values }) => withStandIns(values)));
  const families = familyNumbers(scenario);
  const forestOn: ForestOn = (levels) => {
    const { values, binned } = trainingTable([levels]);
    return byForest(
      { values: [...values, ...features.values], binned: [...binned, ...features.binned] },
      families,
      random,
    );
  };
  const exponent = tail === "heavy" ? tailExponent(scenario) : undefined;
  const estimates = scenario.solvers.map((_, solver) => {
    const isOpen = ({ runs, censored }: ScenarioInstance) => runs[solver].length === 0 || censored?.[solver].length;
    if (!scenario.instances.some(isOpen)) return undefined;
    return scenario.goal?.kind === "quality"
      ? estimateQualities(scenario, solver, forestOn)
      : estimateTimes(scenario, solver, forestOn, random, exponent);
  });
  const instances = scenario.instances.map(({ censored: _, ...instance }, row) => ({
    ...instance,
    runs: instance.runs.map((values, solver) => [...values, ...(estimates[solver]?.[row] ?? [])]),
  }));
  return { ...scenario, instances };
}
