import type { LoadedScenario } from "../../models/data/assemble.js";
import { mergeScenarios } from "../../models/data/merge.js";
import type { Model } from "../../models/model.js";
import { keepInstances, type Scenario } from "../../models/scenario.js";
import { sharedWith } from "../../models/training/digests.js";
import { type TrainingOptions, train } from "../../models/training/train.js";
import type { Split } from "./folds.js";
import { alone, type Replay, replayCourse, replayModel } from "./replay.js";

export interface FoldSummary {
  fold: string;
  instances: number;
  singleBest: string;
  selector: Model["selector"]["kind"];
  summary: string;
}

/** A policy with what it does on each instance, in the scenario's order. */
export interface Entrant {
  name: string;
  replays: Replay[];
  /** Whether it was trained on each instance, where that can be so and is known. */
  seen?: boolean[];
}

/** A selector, and what else its training gives to compare it with. */
export interface TestedSelector extends Entrant {
  /** How it was tested, for a sentence. */
  method: string;
  /** The solver that was best on the training data. */
  trainedSingleBest: { solvers: string[]; replays: Replay[] };
  /** From cross-validation only. */
  withoutFeatures?: Replay[];
  /** The name of each instance's fold. */
  foldNames?: string[];
  folds: FoldSummary[];
  importance: Map<string, number>;
}

export interface FoldTask {
  split: Split;
  options: TrainingOptions;
  /** Further training data, for every fold. */
  base?: LoadedScenario;
}

export interface FoldResult extends Record<"selected" | "blind" | "single", Replay[]> {
  summary: FoldSummary;
  features: Model["features"];
}

/** The first of the model's solvers that the scenario has, with the others as its stand-ins. */
function replaySingleBest(model: Model, scenario: Scenario): { solver: string; replays: Replay[] } {
  const order = model.solvers.map(({ id }) => id).filter((id) => scenario.solvers.includes(id));
  const solver = order[0] ?? scenario.solvers[0];
  return { solver, replays: scenario.instances.map((_, row) => replayCourse(scenario, row, alone(solver), order)) };
}

/** The further data may hold some of the very instances that are to be tested. */
function extended({ scenario: base }: LoadedScenario, training: Scenario, test: Scenario): Scenario {
  const isHeld = sharedWith(test, base);
  const others = keepInstances(
    base,
    [...isHeld.keys()].filter((row) => !isHeld[row]),
  );
  return mergeScenarios([others, training].map((scenario) => ({ scenario, notes: [] }))).scenario;
}

export function testOnFold({ split: { fold, training, test }, options, base }: FoldTask): FoldResult {
  const { model, withoutFeatures } = train(base ? extended(base, training, test) : training, options);
  const { selector, summary, features } = model;
  const { solver: singleBest, replays: single } = replaySingleBest(model, test);
  return {
    ...{ features, single, selected: replayModel(model, test), blind: replayModel(withoutFeatures, test) },
    summary: { fold: fold.name, instances: fold.rows.length, singleBest, selector: selector.kind, summary },
  };
}

/** What each fold gives for its own instances, in the scenario's order. */
export function inScenarioOrder<Item>(splits: Split[], byFold: Item[][]): Item[] {
  const items: Item[] = [];
  for (const [at, { fold }] of splits.entries()) {
    for (const [index, row] of fold.rows.entries()) items[row] = byFold[at][index];
  }
  return items;
}

export function joinFolds(name: string, method: string, splits: Split[], results: FoldResult[]): TestedSelector {
  const joined = (policy: "selected" | "blind" | "single") =>
    inScenarioOrder(
      splits,
      results.map((result) => result[policy]),
    );
  const folds = results.map(({ summary }) => summary);
  const importance = new Map<string, number>();
  for (const feature of results.flatMap(({ features }) => features))
    importance.set(feature.name, (importance.get(feature.name) ?? 0) + feature.importance / folds.length);
  return {
    ...{ name, method, folds, importance, replays: joined("selected"), withoutFeatures: joined("blind") },
    foldNames: inScenarioOrder(
      splits,
      splits.map(({ fold }) => fold.rows.map(() => fold.name)),
    ),
    trainedSingleBest: { solvers: [...new Set(folds.map(({ singleBest }) => singleBest))], replays: joined("single") },
  };
}

/** Replays a finished model. */
export function testModel(name: string, model: Model, scenario: Scenario): TestedSelector {
  const { solver, replays } = replaySingleBest(model, scenario);
  return {
    name,
    method: `a model trained on ${model.trainedOn.name}`,
    replays: replayModel(model, scenario),
    trainedSingleBest: { solvers: [solver], replays },
    folds: [],
    importance: new Map(model.features.map(({ name, importance }) => [name, importance])),
  };
}
