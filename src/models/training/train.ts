import { createHash } from "node:crypto";
import { MODEL_FORMAT, MODEL_VERSION, type Model, type SELECTOR_KINDS } from "../model.js";
import { rankByScore } from "../ranking.js";
import { familyNumbers, featureCosts, keepSolvers, par10Table, type Scenario, virtualBest } from "../scenario.js";
import { logSeconds, mean, toDigits } from "../statistics.js";
import { featureSets } from "./feature-sets.js";
import { type FittedForests, type FittedSelector, type ForestOptions, fitForests, leafSizes } from "./forests.js";
import { cautiously, type Gain, gainOver } from "./gain.js";
import { limitSize } from "./size-limit.js";
import { summarise } from "./summary.js";
import { type TunedSchedule, tuneSchedule } from "./tune-schedule.js";

export interface TrainingOptions extends ForestOptions {
  /** Anything but `auto` is used whether or not it pays. */
  selector: (typeof SELECTOR_KINDS)[number];
}

/** A policy that training weighed, with its out-of-bag result. */
export interface Trial extends TunedSchedule {
  forests?: FittedForests;
  fitted?: FittedSelector;
  /** Over the single best solver. */
  gain: Gain;
}

export interface Training {
  model: Model;
  /** The best that the same training finds without looking at any feature. */
  withoutFeatures: Model;
}

/** Standard errors by which a policy must beat the single best solver, and one policy another. */
const CAUTION = 2;
const CAUTION_AMONG_POLICIES = 1;
/** With fewer independent instances, a standard error means little. */
const FEWEST_FAMILIES = 8;

/** Numbers pass through String, as JSON would write both a failure and a missing value as null. */
export function fingerprint({ cutoff, solvers, instances, features }: Scenario): string {
  const data = [cutoff, solvers, instances.map(({ name, runs }) => [name, runs]), features];
  const text = JSON.stringify(data, (_, value) => (typeof value === "number" ? String(value) : value));
  return createHash("sha256").update(text).digest("hex");
}

/** Why there is nothing to select, if so. */
function obstacleOf(scenario: Scenario, gapSeconds: number): string | undefined {
  const families = new Set(familyNumbers(scenario)).size;
  if (scenario.solvers.length === 1) return "there is only one solver";
  if (gapSeconds === 0) return "no other solver is ever faster";
  if (families < FEWEST_FAMILIES) {
    return `there are too few independent instances to judge one (${families}; it takes ${FEWEST_FAMILIES})`;
  }
  return scenario.features.length === 0 ? "there are no features" : undefined;
}

function describeFeatures({ fitted }: Trial, forests?: FittedForests): Model["features"] {
  if (!forests) return [];
  const { importance } = fitted ?? forests.regression();
  return forests.features.map((feature, column) => ({ ...feature, importance: toDigits(importance[column], 3) }));
}

/**
 * Chooses among the single best solver, a fixed schedule, and regression and pairwise selectors on several feature
 * sets and leaf sizes, each with its own tuned schedule. All are judged on out-of-bag predictions, so no data is set aside.
 */
export function train(data: Scenario, options: TrainingOptions): Training {
  const order = rankByScore(par10Table(data).map(mean));
  const scenario = keepSolvers(
    data,
    order.map((solver) => data.solvers[solver]),
  );
  const par10 = par10Table(scenario);
  const families = familyNumbers(scenario);
  const gapSeconds = mean(par10[0]) - mean(virtualBest(par10));
  const obstacle = obstacleOf(scenario, gapSeconds);
  const solvers = scenario.solvers.map((id, solver) => ({
    id,
    par10: toDigits(mean(par10[solver]), 6),
    typicalSeconds: toDigits(10 ** mean(par10[solver].map(logSeconds)), 4),
  }));
  const weigh = (tuned: TunedSchedule): Trial => ({ ...tuned, gain: gainOver(par10[0], tuned.costs, families) });
  const pays = ({ gain }: Trial): boolean => new Set(families).size >= FEWEST_FAMILIES && cautiously(gain, CAUTION) > 0;

  const singleBest = weigh({ rules: {}, costs: par10[0] });
  const typical = { seconds: solvers.map((solver) => solver.typicalSeconds), ranking: solvers.map((_, at) => at) };
  const fixed = weigh(
    tuneSchedule(
      scenario,
      families.map(() => typical),
      featureCosts(scenario, []),
    ),
  );
  const blind = options.selector !== "single-best" && pays(fixed) ? fixed : singleBest;

  const forced = options.selector === "regression" || options.selector === "pairwise";
  const kinds = (["pairwise", "regression"] as const).filter(
    (kind) => solvers.length > 1 && (options.selector === kind || (options.selector === "auto" && !obstacle)),
  );
  const grown = featureSets(scenario, gapSeconds)
    .flatMap((set) => leafSizes(set, options).map((leaf) => ({ set, leaf })))
    .slice(0, kinds.length > 0 ? undefined : 1)
    .map(({ set, leaf }) => fitForests(set, leaf, options));
  const beats = (trial: Trial, other: Trial): boolean =>
    cautiously(gainOver(other.costs, trial.costs, families), CAUTION_AMONG_POLICIES) > 0;
  const trials = grown
    .map((forests) =>
      kinds.map((kind): Trial => {
        const fitted = forests[kind]();
        const tuned = tuneSchedule(scenario, fitted.forecasts, featureCosts(scenario, forests.featureGroups));
        return { ...weigh(tuned), forests, fitted };
      }),
    )
    // Pairs see the rare failures that rule PAR10 and regression on log times does not, so they win a near tie.
    .map((both) => (both.length > 1 && beats(both[1], both[0]) ? both.toReversed() : both))
    .filter((both) => both.length > 0)
    .sort(([a], [b]) => b.gain.seconds - a.gain.seconds)
    .flat();
  const chosen = trials.find((trial) => forced || (pays(trial) && beats(trial, blind))) ?? blind;

  const trainedOn = { name: data.name, instances: families.length, sha256: fingerprint(data) };
  const assemble = (trial: Trial, forests?: FittedForests): Model => ({
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    summary: summarise(solvers, trial, options.selector === "single-best" ? "none was asked for" : obstacle, trials[0]),
    trainedOn,
    cutoff: scenario.cutoff,
    solvers,
    featureGroups: forests?.featureGroups ?? [],
    features: describeFeatures(trial, forests),
    schedule: trial.rules,
    selector: trial.fitted?.selector ?? { kind: "single-best" },
    timeForests: forests?.timeForests ?? [],
  });
  // After a fall-back the time forests stay, so that `select` can still predict.
  const model = limitSize(assemble(chosen, chosen.forests ?? grown[0]), options.maxBytes);
  return { model, withoutFeatures: assemble(blind) };
}
