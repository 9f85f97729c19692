// Training, evaluation and export as the library offers them: with defaults, and with checked options.
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError } from "../../core/errors.js";
import { makeFolder, writeAtomically } from "../../core/text/write.js";
import { aslibFiles } from "../../models/data/aslib-write.js";
import type { LoadedScenario } from "../../models/data/assemble.js";
import { checkModelFits, type Model, OBJECTIVES, SELECTOR_KINDS } from "../../models/model.js";
import { loadModel } from "../../models/model-file.js";
import { checkModel } from "../../models/model-schema.js";
import { familyNumbers } from "../../models/scenario.js";
import { Trainer } from "../../models/training/train.js";
import { foldTasks } from "./cross-validate.js";
import { type Evaluation, evaluate as evaluateOn } from "./evaluate.js";
import { foldsOf } from "./folds.js";
import type { EvaluateOptions, TrainOptions } from "./options.js";
import { inThreads } from "./thread-tasks.js";

const schema = z.object({
  selector: z.enum(SELECTOR_KINDS).default("auto"),
  trees: z.int().min(1).max(10_000).default(100),
  seed: z.int().nonnegative().default(1),
  maxBytes: z.number().positive().optional(),
  objective: z.enum(OBJECTIVES).optional(),
  maxSolvers: z.int().min(1).optional(),
  jobs: z.int().min(1).optional(),
  folds: z.int().min(2).optional(),
});

function checked(options: EvaluateOptions): z.infer<typeof schema> {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${path.join(".")}: ${message}`);
}

/** Trains a selector, or falls back to the single best solver where selection does not pay. */
export async function train({ scenario }: LoadedScenario, options: TrainOptions = {}): Promise<Model> {
  const settings = checked(options);
  const trainer = new Trainer(scenario, settings);
  return trainer.finish(await inThreads("study", trainer.tasks(), settings)).model;
}

/** Compares the portfolio with the single best and the virtual best solver. */
export async function evaluate(data: LoadedScenario, options: EvaluateOptions = {}): Promise<Evaluation> {
  const { model: given, onFold } = options;
  const file = typeof given === "string" ? given : undefined;
  const model = given === undefined ? undefined : file === undefined ? checkModel(given) : await loadModel(file);
  const { solvers, features } = data.scenario;
  if (model) checkModelFits(model, { owner: "the data", solvers, features: features.map(({ name }) => name) }, file);
  const settings = checked(options);
  const folds = model
    ? undefined
    : await inThreads("testOnFold", foldTasks(data.scenario, settings), { ...settings, onDone: onFold });
  return evaluateOn(data, settings, model, folds);
}

/** Writes the data as an ASlib scenario, with the folds that `evaluate` uses. */
export function exportAslib({ scenario }: LoadedScenario, folder: string): void {
  const folds: number[] = [];
  const canBeSplit = new Set(familyNumbers(scenario)).size > 1;
  for (const [fold, { rows }] of (canBeSplit ? foldsOf(scenario, undefined, 1) : []).entries()) {
    for (const row of rows) folds[row] = fold + 1;
  }
  const files = Object.entries(aslibFiles(scenario, canBeSplit ? folds : undefined));
  const taken = files.find(([name]) => existsSync(join(folder, name)));
  if (taken) throw new InputError(`it already has a ${taken[0]}; choose another folder`, { file: folder });
  makeFolder(folder);
  for (const [name, text] of files) writeAtomically(join(folder, name), text);
}
