import { AUTOMATIC, type Portfolio, type Programs } from "../choosing/portfolio.js";
import type { Signal } from "../core/signal.js";
import type { CityId } from "../instances/instance.js";
import type { Rules } from "../instances/rules/rules.js";
import type { Model } from "../models/model.js";
import type { Certainty } from "../solvers/search/stopping-rule.js";

export const DEFAULTS = { solver: AUTOMATIC, cutoff: 60, seed: 1, threads: 1 };

export interface SelectOptions extends Programs {
  /** The seconds for everything, features and selection included. 60 by default. */
  cutoff?: number;
  /** A trained selector, the path of its file, or the name of a shipped one: `default` or `paper`. */
  model?: string | Model;
  /** Values of the model's features by name, for those that are your own. Any others are computed. */
  features?: Readonly<Record<string, number | null | undefined>>;
  /** The solvers to choose from, or the path of a portfolio file. By default those that are built in. */
  portfolio?: string | Portfolio;
  onWarning?: (message: string) => void;
}

/** The state of a search, at each better tour or bound. */
export interface Progress {
  seconds: number;
  /** The work so far, in the unit of the option `effort`. */
  effort: number;
  solver: string;
  length: number;
  lowerBound?: number;
  upperBound?: number;
  gap?: number;
  /** The best tour so far. It is put together when it is read. */
  readonly tour?: CityId[];
}

export interface SolveOptions extends SelectOptions, Rules {
  /** The id of a solver in the portfolio, or `auto`, the default. */
  solver?: string;
  /** Stop at a tour of at most this length, or with `maximize` at least, in the instance's units. */
  target?: number;
  seed?: number;
  /**
   * Ends the search after this much work, with 1 about a second's worth. With one thread, the same input, seed and
   * effort then give the same tour on any machine. There is no cutoff, unless one is given too.
   */
  effort?: number;
  /** End only with a proof that the tour is optimal, or at the cutoff. By default one is tried for where it is quick; `false` never tries. */
  prove?: boolean;
  /** The same, and the solution holds the proof, which `verify` checks. */
  certificate?: boolean;
  /** Whether the search runs in a worker, or in the caller's thread. By default a large problem does, and any beside another. */
  worker?: boolean;
  /** 1 by default; `all` is one for each core. */
  threads?: number | "all";
  /** Whether to stop once a better tour is unlikely. On by default, and never with a target. */
  converge?: boolean;
  /** How unlikely. `normal` by default; `low` is quicker, and `high` misses the optimum less often. */
  certainty?: Certainty;
  /** Whether the next-best solver takes over from one that fails. On by default. */
  fallback?: boolean;
  /** Ends the search. The best tour so far is returned, with the status `interrupted`. */
  signal?: Signal;
  onProgress?: (progress: Progress) => void;
  /** When the cutoff's clock started, as a value of `performance.now()`. By default, at the call. */
  startedAt?: number;
  /** The seconds of the cutoff to leave for what the caller does with the result, up to half of it. */
  reserve?: number;
}

/** A run that is limited by effort is not to depend on the clock, unless the user says so. */
export const cutoffOf = ({ cutoff, effort }: Pick<SolveOptions, "cutoff" | "effort">): number =>
  cutoff ?? (effort === undefined ? DEFAULTS.cutoff : Number.POSITIVE_INFINITY);
