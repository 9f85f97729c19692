import type { Model } from "../../models/model.js";
import { keepInstances, type Scenario } from "../../models/scenario.js";
import { type TrainingOptions, train } from "../../models/training/train.js";
import { foldsOf } from "./folds.js";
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
  onFold?(done: number, folds: number): void;
}

/** Trains once a fold. `train` is handed a copy without the fold's rows, so nothing of them can reach it. */
export function crossValidate(scenario: Scenario, options: CrossValidationOptions): HeldOutResults {
  const folds = foldsOf(scenario, options.folds, options.seed);
  const results: Required<HeldOutResults> = {
    selector: [],
    trainedSingleBest: [],
    withoutFeatures: [],
    folds: [],
    importance: new Map(),
  };
  for (const { name, rows } of folds) {
    options.onFold?.(results.folds.length, folds.length);
    const held = new Set(rows);
    const others = [...scenario.instances.keys()].filter((row) => !held.has(row));
    const { model, withoutFeatures } = train(keepInstances(scenario, others), options);
    const test = keepInstances(scenario, rows);
    const [selected, blind] = [replayModel(model, test), replayModel(withoutFeatures, test)];
    const singleBest = model.solvers[0].id;
    rows.forEach((row, index) => {
      results.selector[row] = selected[index];
      results.withoutFeatures[row] = blind[index];
      results.trainedSingleBest[row] = singleBest;
    });
    for (const feature of model.features) {
      const share = feature.importance / folds.length;
      results.importance.set(feature.name, (results.importance.get(feature.name) ?? 0) + share);
    }
    const { selector, summary } = model;
    results.folds.push({ fold: name, instances: rows.length, singleBest, selector: selector.kind, summary });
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
