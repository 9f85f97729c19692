// The small build of zod, since every solve loads this.
import * as z from "zod/mini";
import { InputError } from "../core/errors.js";
import { CERTAINTIES } from "../solvers/search/stopping-rule.js";
import type { SolveOptions } from "./options.js";

const MOST_THREADS = 256;

/** zod's numbers are finite, but a limit need not be. */
const limit = (least: z.core.$ZodCheck<number>) => z.union([z.number().check(least), z.literal(Infinity)]);
const callback = z.custom((value) => typeof value === "function");
const pathOrObject = z.union([z.string(), z.object({})]);

/** Each option's schema, and the same in words. */
const OPTIONS: Record<keyof SolveOptions, [z.ZodMiniType, string]> = {
  cutoff: [limit(z.positive()), "a number of seconds above 0"],
  effort: [limit(z.positive()), "a number above 0"],
  target: [z.number(), "a finite number"],
  seed: [z.int().check(z.nonnegative()), "a whole number from 0 up"],
  threads: [
    z.union([z.literal("all"), z.int().check(z.minimum(1), z.maximum(MOST_THREADS))]),
    `a whole number from 1 to ${MOST_THREADS}, or "all"`,
  ],
  certainty: [z.enum(CERTAINTIES), `one of ${CERTAINTIES.join(", ")}`],
  startedAt: [z.number(), "a value of performance.now()"],
  reserve: [limit(z.nonnegative()), "a number of seconds from 0 up"],
  solver: [z.string(), "a string"],
  eaxBin: [z.string(), "a string"],
  lkhBin: [z.string(), "a string"],
  converge: [z.boolean(), "a boolean"],
  fallback: [z.boolean(), "a boolean"],
  prove: [z.boolean(), "a boolean"],
  certificate: [z.boolean(), "a boolean"],
  worker: [z.boolean(), "a boolean"],
  onProgress: [callback, "a function"],
  onWarning: [callback, "a function"],
  model: [pathOrObject, "a path or an object"],
  portfolio: [pathOrObject, "a path or an object"],
  initialTour: [z.custom(Array.isArray), "an array of ids"],
  signal: [z.instanceof(AbortSignal), "an AbortSignal"],
};

export function checkOptions(options: SolveOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTIONS, name)) {
      throw new InputError(`unknown option "${name}": choose from ${Object.keys(OPTIONS).join(", ")}`);
    }
    const [schema, expected] = OPTIONS[name as keyof SolveOptions];
    if (value !== undefined && !schema.safeParse(value).success) throw new InputError(`${name} must be ${expected}`);
  }
}
