import { InputError } from "../core/errors.js";
import type { Forest } from "./forest/format.js";

export const MODEL_FORMAT = "tspfolio-model";
export const MODEL_VERSION = 1;
export const SELECTOR_KINDS = ["auto", "regression", "pairwise", "single-best"] as const;

/** A forest that predicts the first solver's lead over the second, in a unit of its own. Solvers are given by position. */
export interface Pair {
  first: number;
  second: number;
  forest: Forest;
}

/** How solvers are ranked: in the model's order, by predicted time, or by the votes of pairs. */
export type Selector = { kind: "single-best" } | { kind: "regression" } | { kind: "pairwise"; pairs: Pair[] };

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

/** How a ranking becomes a schedule. With neither rule, the first solver gets all the time. */
export interface ScheduleRules {
  /** A solver, by position, that runs briefly before the choice. */
  presolver?: { solver: number; seconds: number };
  handover?: Handover;
}

/** A trained selector, as plain data. */
export interface Model {
  format: typeof MODEL_FORMAT;
  version: typeof MODEL_VERSION;
  /** What was chosen and why, in a sentence or two. */
  summary: string;
  trainedOn: { name: string; instances: number; sha256: string };
  cutoff: number;
  /** By training PAR10, the single best first. `typicalSeconds` is the geometric mean over the instances. */
  solvers: { id: string; par10: number; typicalSeconds: number }[];
  /** The groups to compute for a prediction. */
  featureGroups: string[];
  /** `importance` is the feature's share of the error that the forests' splits removed. */
  features: { name: string; whenMissing: number; importance: number }[];
  selector: Selector;
  schedule: ScheduleRules;
  /** For each solver, a forest that predicts log₁₀ of its PAR10; none when there are no features. */
  timeForests: Forest[];
}

/** The feature groups that the model's schedule depends on: none after a fall-back to the single best solver. */
export function neededFeatureGroups(model: Model): string[] {
  return model.selector.kind === "single-best" ? [] : model.featureGroups;
}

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
