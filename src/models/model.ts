import { InputError } from "../core/errors.js";
import type { Forest } from "./forest/format.js";
import type { Goal } from "./scenario.js";

export const MODEL_FORMAT = "tspfolio-model";
export const MODEL_VERSION = 3;
export const SELECTOR_KINDS = ["auto", "neighbours", "regression", "pairwise", "single-best"] as const;
export type SelectorKind = (typeof SELECTOR_KINDS)[number];

/** What training lowers: the mean of the instances' PAR10, which the failures rule, or their geometric mean. */
export const OBJECTIVES = ["par10", "geometric"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** By name. A value that is absent, null or not finite is missing. */
export type FeatureValues = Readonly<Record<string, number | null | undefined>>;

/** A forest that finds an instance's neighbours among the training instances, by some of the features. */
export interface Tier {
  featureGroups: string[];
  /** Its columns, as positions among the model's features. */
  features: number[];
  /** Each of its leaves holds a position in `leaves`, which lists the training instances that fall there. */
  forest: Forest;
  leaves: number[][];
  /** For each training instance, how well the trees that never saw it agree on its neighbours. */
  agreement?: number[];
  /** Where the choice is predicted to take longer than this, the next tier's features are worth their cost. */
  enoughUpTo?: number;
}

/** Training instances of all kinds, which stand for the chance that an instance is not like its neighbours. */
export interface Reserve {
  rows: number[];
  /** Of the weight that a plan goes by. */
  share: number;
}

/** A forest that decides again, once one of some solvers has had a first turn. */
export interface Review {
  solvers: number[];
  /** What that turn shows. The tier's columns count these after the model's own features. */
  features: Model["features"];
  tier: Tier;
}

/** Plans for an instance by the runs on its neighbours. */
export interface NeighbourSelector {
  kind: "neighbours";
  objective: Objective;
  /** Seconds by training instance, solver and run, shrunk towards what is usual for the solver; null for a failure. */
  runs: (number | null)[][][];
  /** Each training instance's cities, where the data has them. */
  sizes?: number[];
  /** For each solver, the chance that it fails where it succeeded on a neighbour. */
  risk: number[];
  reserve?: Reserve;
  /** The cheapest first. */
  tiers: Tier[];
  review?: Review;
}

/** Chooses the solver with the best result at the cutoff on an instance's neighbours. */
export interface QualitySelector {
  kind: "quality";
  /** By training instance and solver, shrunk towards what is usual for the solver. Lower is better. */
  values: number[][];
  tiers: Tier[];
}

/** A forest that predicts the first solver's lead over the second, in a unit of its own. Solvers are given by position. */
export interface Pair {
  first: number;
  second: number;
  forest: Forest;
}

/** How solvers are ranked: in the model's order, by predicted time, by the votes of pairs, or by neighbours. */
export type Selector =
  | { kind: "single-best" }
  | { kind: "regression" }
  | { kind: "pairwise"; pairs: Pair[] }
  | NeighbourSelector
  | QualitySelector;

/** When the choice gives way to a fallback, and to which. */
export interface Handover {
  /** After this many times its predicted seconds… */
  overrun: number;
  /** …or after this share of the time, if that is sooner. Without it, a late handover is left out. */
  latestShare?: number;
  /**
   * `coupling[a][b]`: how much of the error in a's predicted log time is shared by b's. Solvers that fail together are
   * poor fallbacks for each other.
   */
  coupling: number[][];
}

/** A solver that runs before any feature is computed, on instances small enough for it to finish. */
export interface Opening {
  solver: number;
  seconds: number;
  mostCities?: number;
  /** Only on asymmetric instances, or only on the others. */
  asymmetric?: boolean;
  /** Only on matrices, or only on points. */
  matrix?: boolean;
}

/** How a ranking becomes a schedule. With no rule, the first solver gets all the time. */
export interface ScheduleRules {
  /** A solver, by position, that runs briefly before the choice. */
  presolver?: { solver: number; seconds: number };
  handover?: Handover;
  /** Fixed turns, in place of those two. The last takes all that is left. */
  turns?: { solver: number; seconds: number; role: "presolver" | "choice" | "fallback" }[];
  /** The first that fits the instance is played. */
  openings?: Opening[];
}

/** A trained selector, as plain data. */
export interface Model {
  format: typeof MODEL_FORMAT;
  /** Version 1 has no neighbours, turns or openings. Version 2 has no goal, reserve, review, digests, ranges, sizes or agreement. */
  version: 1 | 2 | typeof MODEL_VERSION;
  /** What was chosen and why, in a sentence or two. */
  summary: string;
  /** `digests` are those of the instances. */
  trainedOn: { name: string; instances: number; sha256: string; digests?: string[] };
  /** What the training data measured, and so what a prediction is. */
  goal?: Goal;
  /** Where larger instances were timed only to within so many percent of the best length. By rising size. */
  gapsBySize?: { fromCities: number; gap: number }[];
  cutoff: number;
  /**
   * The single best of the training data first, then those that stand in where it is ruled out. `typicalSeconds` is the
   * geometric mean over the instances. Under a goal of quality both times are the cutoff, and `value` is the mean result,
   * of which lower is better.
   */
  solvers: { id: string; par10: number; typicalSeconds: number; value?: number }[];
  /** The groups to compute for a prediction. */
  featureGroups: string[];
  /** `importance` is the feature's share of the error that the forests' splits removed. `range` is that in training. */
  features: { name: string; whenMissing: number; importance: number; range?: [number, number] }[];
  selector: Selector;
  schedule: ScheduleRules;
  /** For each solver, a forest that predicts log₁₀ of its PAR10; none with neighbours, or with no features. */
  timeForests: Forest[];
}

/** The feature groups that the model's schedule depends on: none after a fall-back to the single best solver. */
export function neededFeatureGroups(model: Model): string[] {
  return model.selector.kind === "single-best" ? [] : model.featureGroups;
}

/** The features that each tier reads, the cheapest first. Only a selector by neighbours has more than one. */
export function featuresByTier({ selector, features }: Model): Model["features"][] {
  return "tiers" in selector ? selector.tiers.map((tier) => tier.features.map((at) => features[at])) : [features];
}

export const reviewOf = ({ selector }: Model): Review | undefined =>
  selector.kind === "neighbours" ? selector.review : undefined;

/** Up to five names, for a message. */
export function listSome(names: string[]): string {
  return names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
}

/** Throws unless `owner` ("the portfolio") has every solver and feature that the model names. */
export function checkModelFits(
  model: Model,
  offered: { owner: string; solvers: readonly string[]; features: readonly string[] },
  file?: string,
): void {
  const solvers = model.solvers.map(({ id }) => id).filter((id) => !offered.solvers.includes(id));
  const features = model.features.map(({ name }) => name).filter((name) => !offered.features.includes(name));
  const lacking = [
    ...(solvers.length > 0 ? [`the solvers ${listSome(solvers)} (it has ${offered.solvers.join(", ")})`] : []),
    ...(features.length > 0 ? [`the features ${listSome(features)}`] : []),
  ];
  if (lacking.length > 0) {
    throw new InputError(`the model does not fit ${offered.owner}, which lacks ${lacking.join(" and ")}`, { file });
  }
}
