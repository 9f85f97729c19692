import type { Model } from "../../models/model.js";
import { keepInstances, type Scenario } from "../../models/scenario.js";
import { type TrainingOptions, train } from "../../models/training/train.js";
import { type Fold, foldsOf } from "./folds.js";
import { type Replay, replayModel } from "./replay.js";

export interface FoldSummary {
  fold: string;
  instances: number;
  singleBest: string;
  selector: Model["selector"]["kind"];
  summary: string;
}

/** A policy's results on instances that it was not trained on, in the scenario's order. */
export interface HeldOutResults {
  selector: Replay[];
  /** The solver that was best on the training data. */
  trainedSingleBest: string[];
  /** From cross-validation only. */
  withoutFeatures?: Replay[];
  folds: FoldSummary[];
  importance: Map<string, number>;
}

export interface CrossValidationOptions extends TrainingOptions {
  folds?: number;
}

export interface FoldTask {
  scenario: Scenario;
  fold: Fold;
  options: TrainingOptions;
}

export interface FoldResult extends Record<"selected" | "blind", Replay[]> {
  fold: Fold;
  summary: FoldSummary;
  features: Model["features"];
}

export function foldTasks(scenario: Scenario, { folds, ...options }: CrossValidationOptions): FoldTask[] {
  return foldsOf(scenario, folds, options.seed).map((fold) => ({ scenario, fold, options }));
}

/** `train` is handed a copy without the fold's rows, so nothing of them can reach it. */
export function testOnFold({ scenario, fold, options }: FoldTask): FoldResult {
  const held = new Set(fold.rows);
  const others = [...scenario.instances.keys()].filter((row) => !held.has(row));
  const { model, withoutFeatures } = train(keepInstances(scenario, others), options);
  const test = keepInstances(scenario, fold.rows);
  const { solvers, selector, summary, features } = model;
  return {
    ...{ fold, features, selected: replayModel(model, test), blind: replayModel(withoutFeatures, test) },
    summary: { fold: fold.name, instances: held.size, singleBest: solvers[0].id, selector: selector.kind, summary },
  };
}

export function joinFolds(folds: FoldResult[]): HeldOutResults {
  const results: Required<HeldOutResults> = {
    selector: [],
    trainedSingleBest: [],
    withoutFeatures: [],
    folds: folds.map(({ summary }) => summary),
    importance: new Map(),
  };
  for (const { fold, selected, blind, summary, features } of folds) {
    for (const [index, row] of fold.rows.entries()) {
      results.selector[row] = selected[index];
      results.withoutFeatures[row] = blind[index];
      results.trainedSingleBest[row] = summary.singleBest;
    }
    for (const { name, importance } of features)
      results.importance.set(name, (results.importance.get(name) ?? 0) + importance / folds.length);
  }
  return results;
}

/** Scores a finished model. It chooses among those of its solvers that the scenario has. */
export function scoreModel(model: Model, scenario: Scenario): HeldOutResults {
  const singleBest = model.solvers.find(({ id }) => scenario.solvers.includes(id))?.id ?? scenario.solvers[0];
  return {
    selector: replayModel(model, scenario),
    trainedSingleBest: scenario.instances.map(() => singleBest),
    folds: [],
    importance: new Map(model.features.map(({ name, importance }) => [name, importance])),
  };
}
