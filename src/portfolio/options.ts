import { InputError } from "../core/errors.js";
import type { Model } from "../models/model.js";
import type { Portfolio, Programs } from "./portfolio.js";

export const AUTOMATIC = "auto";
export const DEFAULTS = { solver: AUTOMATIC, cutoff: 60, seed: 1, threads: 1 };
const MOST_THREADS = 256;

export interface SelectOptions extends Programs {
  /** The seconds for everything, features and selection included. 60 by default. */
  cutoff?: number;
  /** A trained selector, or the path of its file. By default the shipped one. */
  model?: string | Model;
  /** The solvers to choose from, or the path of a portfolio file. By default the six that are built in. */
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
}

export interface SolveOptions extends SelectOptions {
  /** The id of a solver in the portfolio, or `auto`, the default. */
  solver?: string;
  /** Stop at a tour of at most this length, in the instance's units. */
  target?: number;
  seed?: number;
  /** How many solvers race. 1 by default. */
  threads?: number;
  /** Whether to stop once restarts agree on the best length. On by default, and never with a target. */
  converge?: boolean;
  /** Whether the next-best solver takes over from one that fails. On by default. */
  fallback?: boolean;
  /** A tour to start from, as the instance's ids. */
  initialTour?: readonly (number | string)[];
  /** Ends the search. The best tour so far is returned, with the status `interrupted`. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** When the cutoff's clock started, as a value of `performance.now()`. By default, at the call. */
  startedAt?: number;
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
  threads: number(
    (n) => Number.isInteger(n) && n >= 1 && n <= MOST_THREADS,
    `a whole number from 1 to ${MOST_THREADS}`,
  ),
  startedAt: number(Number.isFinite, "a value of performance.now()"),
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
