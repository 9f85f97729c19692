import type { Model, Objective, SELECTOR_KINDS } from "../../models/model.js";

export interface TrainOptions {
  /** `auto`, the default, is `neighbours` unless a policy with no features does as well. */
  selector?: (typeof SELECTOR_KINDS)[number];
  /** In each forest. 100 by default. */
  trees?: number;
  seed?: number;
  /** A limit on the model's file. */
  maxBytes?: number;
  /** `par10` by default. */
  objective?: Objective;
  /** Keep only so many solvers, by greedy marginal gain. */
  maxSolvers?: number;
  /** Threads to use. By default one for each core. */
  jobs?: number;
}

export interface EvaluateOptions extends TrainOptions {
  /** Draw this many folds, in place of the data's own or ten. */
  folds?: number;
  /** Score this model, or the one in this file, in place of cross-validating. */
  model?: string | Model;
  onFold?: (done: number, folds: number) => void;
}
