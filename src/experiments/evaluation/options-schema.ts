import * as z from "zod";
import { InputError } from "../../core/errors.js";
import { OBJECTIVES, SELECTOR_KINDS } from "../../models/model.js";
import { SHIPPED_NAMES } from "../../models/shipped.js";
import type { EvaluateOptions, TrainOptions } from "./options.js";

const selector = z.enum(SELECTOR_KINDS);

/** One value or a list of them, as a list with each once. */
const some = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => [...new Set([value ?? []].flat())], z.array(item));

const names = z.array(z.string()).optional();

const training = z.object({
  extend: z.enum(SHIPPED_NAMES).optional(),
  narrowing: z.object({ solvers: names, featureGroups: names, withoutFeatureGroups: names }).optional(),
  selector: selector.optional(),
  trees: z.int().min(1).max(10_000).default(100),
  seed: z.int().nonnegative().default(1),
  maxBytes: z.number().positive().optional(),
  objective: z.enum(OBJECTIVES).optional(),
  maxSolvers: z.int().min(1).optional(),
  jobs: z.int().min(1).optional(),
});

const evaluation = training.extend({
  selector: some(selector),
  model: some(z.custom<string | object>()),
  choices: some(z.string()),
  folds: z.union([z.int().min(2), z.literal("group")], 'expected a whole number from 2 up, or "group"').optional(),
});

export type CheckedOptions = z.infer<typeof evaluation> & Pick<EvaluateOptions, "onFold" | "decimal" | "encoding">;

function checked<Settings>(schema: z.ZodType<Settings>, options: unknown): Settings {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${String(path[0] ?? "options")}: ${message}`);
}

export const checkTrainOptions = (options: TrainOptions) => checked(training, options);

export const checkEvaluateOptions = (options: EvaluateOptions): CheckedOptions => ({
  ...options,
  ...checked(evaluation, options),
});
