import { createHash } from "node:crypto";
import { MODEL_FORMAT, MODEL_VERSION, type Model, type SELECTOR_KINDS } from "../model.js";
import type { Scenario } from "../scenario.js";
import { toDigits } from "../statistics.js";
import { Contest, type SelectorKind, type Trial } from "./contest.js";
import { featureSets } from "./feature-sets.js";
import { type FittedForests, type ForestOptions, fitForests, leafSizes } from "./forests.js";
import { limitSize } from "./size-limit.js";
import { summarise } from "./summary.js";

export interface TrainingOptions extends ForestOptions {
  /** Anything but `auto` is used whether or not it pays. */
  selector: (typeof SELECTOR_KINDS)[number];
}

export interface Training {
  model: Model;
  /** The best that the same training finds without looking at any feature. */
  withoutFeatures: Model;
}

/** Numbers pass through String, as JSON would write both a failure and a missing value as null. */
export function fingerprint({ cutoff, solvers, instances, features }: Scenario): string {
  const data = [cutoff, solvers, instances.map(({ name, runs }) => [name, runs]), features];
  const text = JSON.stringify(data, (_, value) => (typeof value === "number" ? String(value) : value));
  return createHash("sha256").update(text).digest("hex");
}

function kindsToTry(contest: Contest, selector: TrainingOptions["selector"]): SelectorKind[] {
  if (selector === "single-best" || contest.solvers.length === 1) return [];
  if (selector !== "auto") return [selector];
  return contest.obstacle() ? [] : ["pairwise", "regression"];
}

/** Forests for every feature set and leaf size, or for the first alone if they are only to predict times. */
function growForests({ scenario, gapSeconds }: Contest, options: ForestOptions, selects: boolean): FittedForests[] {
  const grown: FittedForests[] = [];
  for (const set of featureSets(scenario, gapSeconds)) {
    for (const leaf of leafSizes(set, options)) {
      grown.push(fitForests(set, leaf, options));
      if (!selects) return grown;
    }
  }
  return grown;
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
  const contest = new Contest(data);
  const { selector } = options;
  const blind = selector === "single-best" ? contest.singleBest : contest.bestWithoutFeatures();
  const kinds = kindsToTry(contest, selector);
  const grown = growForests(contest, options, kinds.length > 0);
  const trials = contest.rankSelectors(grown, kinds);
  const isForced = selector === "regression" || selector === "pairwise";
  const chosen = trials.find((trial) => isForced || (contest.pays(trial) && contest.beats(trial, blind))) ?? blind;

  const obstacle = selector === "single-best" ? "none was asked for" : contest.obstacle();
  const trainedOn = { name: data.name, instances: data.instances.length, sha256: fingerprint(data) };
  const assemble = (trial: Trial, forests?: FittedForests): Model => ({
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    summary: summarise(contest.solvers, trial, obstacle, trials[0]),
    trainedOn,
    cutoff: data.cutoff,
    solvers: contest.solvers,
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
