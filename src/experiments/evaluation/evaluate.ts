import type { Scenario } from "../../models/scenario.js";
import { relianceOnEstimates } from "./estimates.js";
import type { Field } from "./field.js";
import { type RealRunsByInstance, scoreRealRuns } from "./real-runs.js";
import type { Replay } from "./replay.js";
import { type Entrants, type Scores, scoreEntrants } from "./scores.js";
import { type Verdict, verdictOf } from "./verdict.js";

/** The figures are the instance's PAR10, or its quality in the direction in which lower is better. */
export interface InstanceResult {
  name: string;
  /** The fold that it was tested in. */
  fold?: string;
  /** Whether the model was trained on it. */
  seen?: boolean;
  selector: Replay;
  /** The solver that is best over all instances, or its stand-in. */
  singleBest: number;
  virtualBest: number;
  bestSolver: string;
  withoutFeatures?: number;
  rule?: number;
  /** In the order of the scores of these names. */
  compared: number[];
  realRuns: { real: number; forecast?: number }[];
}

export interface Evaluation {
  /** With an estimate for each run that is unknown or censored. */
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

function instanceResults(
  field: Field,
  { selector, rule, compared }: Entrants,
  real: RealRunsByInstance[],
): InstanceResult[] {
  return field.scenario.instances.map(({ name }, row) => ({
    name,
    fold: selector.foldNames?.[row],
    seen: selector.seen?.[row],
    selector: selector.replays[row],
    singleBest: field.solvers[field.singleBest][row].par10,
    virtualBest: field.virtualBest[row].par10,
    bestSolver: field.virtualBest[row].schedule[0].solver,
    withoutFeatures: selector.withoutFeatures?.[row].par10,
    rule: rule?.replays[row].par10,
    compared: compared.map(({ replays }) => replays[row].par10),
    realRuns: real.map((runs) => ({ real: runs.real[row], forecast: runs.forecast?.[row] })),
  }));
}

/** Scores what has been tested, and gives the verdict. `recorded` is the field's scenario without estimates. */
export function judge(
  recorded: Scenario,
  field: Field,
  entrants: Entrants,
  real: RealRunsByInstance[],
): Omit<Evaluation, "notes"> {
  const { scenario } = field;
  const { selector } = entrants;
  const scores: Scores = {
    ...scoreEntrants(field, entrants),
    estimates: relianceOnEstimates(recorded, field, selector.replays),
    realRuns: real.length > 0 ? real.map((runs) => scoreRealRuns(field, runs)) : undefined,
  };
  const what = `${scores.instances} instances, ${scenario.solvers.length} solvers, cutoff ${scenario.cutoff} s`;
  return {
    scenario,
    verdict: verdictOf(scores, scenario, field.measure),
    method: `${scenario.name}: ${what}, ${selector.method}. The runs measure the ${scores.goal}.`,
    scores,
    instances: instanceResults(field, entrants, real),
    importance: [...selector.importance]
      .map(([feature, share]) => ({ feature, share }))
      .sort((a, b) => b.share - a.share),
  };
}
