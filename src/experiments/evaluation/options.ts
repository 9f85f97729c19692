import type { TextOptions } from "../../core/text/decode.js";
import type { Model, Objective, SelectorKind } from "../../models/model.js";
import type { ShippedName } from "../../models/shipped.js";
import type { Folds } from "./folds.js";
import type { DataSource } from "./load-data.js";

export type Narrowing = Pick<DataSource, "solvers" | "featureGroups" | "withoutFeatureGroups">;

export interface TrainOptions {
  /** Also train on the runs behind this shipped model, and by default with its options. */
  extend?: ShippedName;
  /** Only some of those runs and features. */
  narrowing?: Narrowing;
  /** Hears of what joining those runs with the data's leaves open. */
  onWarning?: (message: string) => void;
  /** `auto`, the default, is `neighbours` unless a policy with no features does as well. */
  selector?: SelectorKind;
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

/** The verdict is on the first model, or else on the first selector. All others are compared with that. */
export interface EvaluateOptions extends Omit<TrainOptions, "selector" | "onWarning">, Omit<TextOptions, "onWarning"> {
  /** The kinds to cross-validate. `auto` by default, unless there is a model. */
  selector?: SelectorKind | SelectorKind[];
  /** Draw this many folds, in place of the data's own or ten. `group` leaves whole groups out. */
  folds?: Folds;
  /** Models to score with no training: each as an object, a file, or the name of a shipped one. */
  model?: string | Model | (string | Model)[];
  /** Tables of another tool's choices. */
  choices?: string | string[];
  onFold?: (done: number, folds: number) => void;
}
