// Training, evaluation and export as the library offers them: with defaults, and with checked options.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { makeFolder, writeAtomically } from "../../core/text/write.js";
import { aslibFiles } from "../../models/data/aslib-write.js";
import type { LoadedScenario } from "../../models/data/assemble.js";
import { withEstimates } from "../../models/data/estimate-runs.js";
import { mergeScenarios } from "../../models/data/merge.js";
import type { Model } from "../../models/model.js";
import { familyNumbers } from "../../models/scenario.js";
import { checkOptionsFit, Trainer } from "../../models/training/train.js";
import { type Evaluation, judge } from "./evaluate.js";
import { Examiner } from "./examiner.js";
import { loadShippedData, trainingOptionsFrom } from "./extension.js";
import { Field } from "./field.js";
import { foldsOf } from "./folds.js";
import type { EvaluateOptions, TrainOptions } from "./options.js";
import { checkEvaluateOptions, checkTrainOptions } from "./options-schema.js";
import { forecastRealRuns } from "./real-runs.js";
import { inThreads } from "./thread-tasks.js";

/** Trains a selector, or falls back to the single best solver where selection does not pay. With no data, `extend` rebuilds its model. */
export async function train(data: LoadedScenario | undefined, options: TrainOptions = {}): Promise<Model> {
  const settings = checkTrainOptions(options);
  const shipped = settings.extend && (await loadShippedData(settings.extend, settings.narrowing));
  const all = shipped && data ? mergeScenarios([shipped, { ...data, notes: [] }]) : (data ?? shipped);
  if (!all) throw new InputError("there is no data to train on");
  if (shipped) for (const note of all.notes) options.onWarning?.(note);
  const trainer = new Trainer(all.scenario, trainingOptionsFrom(settings));
  return trainer.finish(await inThreads("study", trainer.tasks(), settings)).model;
}

/** Compares the portfolio with the single best and the virtual best solver. */
export async function evaluate(
  { scenario, notes }: LoadedScenario,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const settings = checkEvaluateOptions(options);
  const { objective = "par10", seed } = trainingOptionsFrom({ ...settings, selector: undefined });
  checkOptionsFit(scenario, { objective });
  const field = new Field(withEstimates(scenario, seed), objective, seed);
  const examiner = new Examiner(scenario, field, settings);
  const entrants = await examiner.entrants();
  const real = await forecastRealRuns(field.scenario, examiner.models);
  return { ...judge(scenario, field, entrants, real.runs), notes: [...notes, ...examiner.notes, ...real.notes] };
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
