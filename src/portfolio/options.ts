import { InputError } from "../core/errors.js";
import type { Signal } from "../core/signal.js";
import type { CityId } from "../instances/instance.js";
import type { Model } from "../models/model.js";
import { CERTAINTIES, type Certainty } from "../solvers/search/certainty.js";
import type { Portfolio, Programs } from "./portfolio.js";

export const AUTOMATIC = "auto";
export const DEFAULTS = { solver: AUTOMATIC, cutoff: 60, seed: 1, threads: 1 };
const MOST_THREADS = 256;

export interface SelectOptions extends Programs {
  /** The seconds for everything, features and selection included. 60 by default. */
  cutoff?: number;
  /** A trained selector, or the path of its file. By default the shipped one. */
  model?: string | Model;
  /** The solvers to choose from, or the path of a portfolio file. By default those that are built in. */
  portfolio?: string | Portfolio;
  onWarning?: (message: string) => void;
}

/** The state of a search, at each better tour or bound. */
export interface Progress {
  seconds: number;
  solver: string;
  length: number;
  lowerBound?: number;
  gap?: number;
  /** The best tour so far. It is put together when it is read. */
  readonly tour?: CityId[];
}

export interface SolveOptions extends SelectOptions {
  /** The id of a solver in the portfolio, or `auto`, the default. */
  solver?: string;
  /** Stop at a tour of at most this length, in the instance's units. */
  target?: number;
  seed?: number;
  /** 1 by default; `all` is one for each core. */
  threads?: number | "all";
  /** Whether to stop once a better tour is unlikely. On by default, and never with a target. */
  converge?: boolean;
  /** How unlikely. `normal` by default; `low` is quicker, and `high` misses the optimum less often. */
  certainty?: Certainty;
  /** Whether the next-best solver takes over from one that fails. On by default. */
  fallback?: boolean;
  /** A tour to start from, as the instance's ids. */
  initialTour?: readonly (number | string)[];
  /** Ends the search. The best tour so far is returned, with the status `interrupted`. */
  signal?: Signal;
  onProgress?: (progress: Progress) => void;
  /** When the cutoff's clock started, as a value of `performance.now()`. By default, at the call. */
  startedAt?: number;
  /** The seconds of the cutoff to leave for what the caller does with the result, up to half of it. */
  reserve?: number;
}

type Rule = [accepts: (value: unknown) => boolean, expected: string];

const number = (accepts: (value: number) => boolean, expected: string): Rule => [
  (value) => typeof value === "number" && accepts(value),
  expected,
];
const typed = (type: string): Rule => [(value) => typeof value === type, `a ${type}`];
const pathOrObject: Rule = [(value) => typeof value === "string" || value instanceof Object, "a path or an object"];

// Checked by hand, since loading zod would take longer than many a solve.
const RULES: Record<keyof SolveOptions, Rule> = {
  cutoff: number((seconds) => seconds > 0, "a number of seconds above 0"),
  target: number(Number.isFinite, "a finite number"),
  seed: number((seed) => Number.isSafeInteger(seed) && seed >= 0, "a whole number from 0 up"),
  threads: [
    (n) => n === "all" || (Number.isInteger(n) && Number(n) >= 1 && Number(n) <= MOST_THREADS),
    `a whole number from 1 to ${MOST_THREADS}, or "all"`,
  ],
  certainty: [(level) => CERTAINTIES.includes(level as Certainty), `one of ${CERTAINTIES.join(", ")}`],
  startedAt: number(Number.isFinite, "a value of performance.now()"),
  reserve: number((seconds) => seconds >= 0, "a number of seconds from 0 up"),
  solver: typed("string"),
  eaxBin: typed("string"),
  lkhBin: typed("string"),
  converge: typed("boolean"),
  fallback: typed("boolean"),
  onProgress: typed("function"),
  onWarning: typed("function"),
  model: pathOrObject,
  portfolio: pathOrObject,
  initialTour: [Array.isArray, "an array of ids"],
  signal: [(value) => value instanceof AbortSignal, "an AbortSignal"],
};

export function checkOptions(options: SolveOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new InputError(`unknown option "${name}": choose from ${Object.keys(RULES).join(", ")}`);
    }
    const [accepts, expected] = RULES[name as keyof SolveOptions];
    if (value !== undefined && !accepts(value)) throw new InputError(`${name} must be ${expected}`);
  }
}
