import type { LoadedScenario } from "../../models/data/assemble.js";
import type { Model } from "../../models/model.js";
import { par10Table, type Scenario } from "../../models/scenario.js";
import { fingerprint } from "../../models/training/train.js";
import {
  type CrossValidationOptions,
  type FoldResult,
  foldTasks,
  type HeldOutResults,
  joinFolds,
  scoreModel,
  testOnFold,
} from "./cross-validate.js";
import type { Replay } from "./replay.js";
import { bestSolvers, type Scores, scoreResults } from "./scores.js";
import { type Verdict, verdictOf } from "./verdict.js";

export interface InstanceResult {
  name: string;
  selector: Replay;
  /** The PAR10 of the solver that is best over all instances. */
  singleBest: number;
  virtualBest: number;
  bestSolver: string;
}

export interface Evaluation {
  scenario: Scenario;
  verdict: Verdict;
  /** How the figures were come by, in a sentence. */
  method: string;
  scores: Scores;
  instances: InstanceResult[];
  /** The most important first. */
  importance: { feature: string; share: number }[];
  notes: string[];
}

function instanceResults(scenario: Scenario, results: HeldOutResults, singleBest: string): InstanceResult[] {
  const table = par10Table(scenario);
  return bestSolvers(scenario).map((best, row) => ({
    name: scenario.instances[row].name,
    selector: results.selector[row],
    singleBest: table[scenario.solvers.indexOf(singleBest)][row],
    virtualBest: table[best][row],
    bestSolver: scenario.solvers[best],
  }));
}

function modelNotes(model: Model, scenario: Scenario): string[] {
  const notes: string[] = [];
  if (model.trainedOn.sha256 === fingerprint(scenario)) {
    notes.push(
      "the model was trained on this very data, so its score is too good; leave out --model to cross-validate",
    );
  }
  if (model.cutoff !== scenario.cutoff) {
    notes.push(`the model was trained at a cutoff of ${model.cutoff} s and is scored at ${scenario.cutoff} s`);
  }
  return notes;
}

/** Cross-validates training on the scenario, unless its `folds` are done, or scores the given model on it. */
export function evaluate(
  { scenario, notes }: LoadedScenario,
  options: CrossValidationOptions,
  model?: Model,
  folds?: FoldResult[],
): Evaluation {
  const results = model
    ? scoreModel(model, scenario)
    : joinFolds(folds ?? foldTasks(scenario, options).map(testOnFold));
  const scores = scoreResults(scenario, results, options.seed);
  const how = model ? `a model trained on ${model.trainedOn.name}` : `${results.folds.length}-fold cross-validation`;
  const what = `${scores.instances} instances, ${scenario.solvers.length} solvers, cutoff ${scenario.cutoff} s`;
  return {
    scenario,
    verdict: verdictOf(scores, scenario),
    method: `${scenario.name}: ${what}, ${how}.`,
    scores,
    instances: instanceResults(scenario, results, scores.singleBest.solver),
    importance: [...results.importance]
      .map(([feature, share]) => ({ feature, share }))
      .sort((a, b) => b.share - a.share),
    notes: [...notes, ...(model ? modelNotes(model, scenario) : [])],
  };
}
