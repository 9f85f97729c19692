import type { BenchOptions, BenchResult } from "./experiments/campaign/options.js";
import type { Evaluation } from "./experiments/evaluation/evaluate.js";
import type { DataSource } from "./experiments/evaluation/load-data.js";
import type { EvaluateOptions, TrainOptions } from "./experiments/evaluation/options.js";
import type { SelectAllOptions } from "./experiments/select-all.js";
import type { TuneOptions, TuneResult } from "./experiments/tuning/options.js";
import type { LoadedScenario } from "./models/data/assemble.js";
import type { Model } from "./models/model.js";
import type { Selection, SelectionByFeatures } from "./running/solution.js";

export * from "./common.js";
export type { BenchProgress } from "./experiments/campaign/options.js";
export type { TuneOptions, TuneProgress, TuneResult } from "./experiments/tuning/options.js";
export { type FileOptions, readInstance } from "./formats/instance-file.js";
export { readTour, writeTour } from "./formats/tour-file.js";
export { generate } from "./instances/generators/generate.js";
export { loadModel, saveModel } from "./models/model-file.js";
export { select, solve } from "./running/node-host.js";
export type {
  BenchOptions,
  BenchResult,
  DataSource,
  EvaluateOptions,
  Evaluation,
  LoadedScenario,
  SelectAllOptions,
  TrainOptions,
};

// The rest is loaded when it is called, so that a program which only solves does not wait for zod, execa and yaml.
const workflow = () => import("./experiments/evaluation/workflow.js");

/** Times every solver on every instance, with several seeds, and keeps the results in a folder. */
export async function bench(paths: readonly string[], options: BenchOptions): Promise<BenchResult> {
  return (await import("./experiments/campaign/bench.js")).bench(paths, options);
}

/** Builds a portfolio for these instances by tuning the solvers' settings, and writes it with a model that chooses from it. */
export async function tune(paths: readonly string[], options: TuneOptions): Promise<TuneResult> {
  return (await import("./experiments/tuning/tune.js")).tune(paths, options);
}

/** Reads runs and features: bench folders, ASlib folders, tables, or any of them together. */
export async function loadData(source: string | readonly string[] | DataSource): Promise<LoadedScenario> {
  return (await import("./experiments/evaluation/load-data.js")).loadData(source);
}

/** `select` for instance files and folders, for a table of features, or for both. */
export async function selectAll(
  paths: readonly string[],
  options?: SelectAllOptions,
): Promise<(Selection | SelectionByFeatures)[]> {
  return (await import("./experiments/select-all.js")).selectAll(paths, options);
}

/** Trains a selector, or falls back to the single best solver where selection does not pay. */
export async function train(data: LoadedScenario, options?: TrainOptions): Promise<Model> {
  return (await workflow()).train(data, options);
}

/** Compares the portfolio with the single best and the virtual best solver. */
export async function evaluate(data: LoadedScenario, options?: EvaluateOptions): Promise<Evaluation> {
  return (await workflow()).evaluate(data, options);
}

/** An evaluation as one self-contained HTML page. */
export async function evaluationReport(evaluation: Evaluation): Promise<string> {
  return (await import("./report/evaluation-report.js")).evaluationReport(evaluation);
}

/** Writes runs and features as an ASlib scenario. */
export async function exportAslib(data: LoadedScenario, folder: string): Promise<void> {
  (await workflow()).exportAslib(data, folder);
}
