// The options of a solve are checked by hand. Even zod's small build takes 10 ms to set up, a tenth of a small command.
import { InputError } from "../core/errors.js";
import { CERTAINTIES, type Certainty } from "../solvers/search/stopping-rule.js";
import type { SolveOptions } from "./options.js";

const MOST_THREADS = 256;

type Rule = [accepts: (value: unknown) => boolean, expected: string];

const number = (accepts: (value: number) => boolean, expected: string): Rule => [
  (value) => typeof value === "number" && accepts(value),
  expected,
];
const typed = (type: string): Rule => [(value) => typeof value === type, `a ${type}`];
const pathOrObject: Rule = [(value) => typeof value === "string" || value instanceof Object, "a path or an object"];

const RULES: Record<keyof SolveOptions, Rule> = {
  cutoff: number((seconds) => seconds > 0, "a number of seconds above 0"),
  effort: number((effort) => effort > 0, "a number above 0"),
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
  prove: typed("boolean"),
  certificate: typed("boolean"),
  worker: typed("boolean"),
  onProgress: typed("function"),
  onWarning: typed("function"),
  model: pathOrObject,
  features: [
    (values) => values instanceof Object && Object.values(values).every((value) => typeof (value ?? 0) === "number"),
    "an object of numbers by name",
  ],
  portfolio: pathOrObject,
  initialTour: [Array.isArray, "an array of ids"],
  keep: number((count) => Number.isSafeInteger(count) && count >= 0, "a whole number from 0 up"),
  maximize: typed("boolean"),
  orderBy: [
    (value) => typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value),
    "a column's title, or an array with a value for each city",
  ],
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
