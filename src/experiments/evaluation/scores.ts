import { describeRuns } from "../../models/measure.js";
import type { Objective } from "../../models/model.js";
import { describeRule, type Rule } from "../../models/rule.js";
import { goalOf, par10Table } from "../../models/scenario.js";
import { mean } from "../../models/statistics.js";
import { marginalWorth } from "../../models/training/marginal-gain.js";
import type { Entrant, FoldSummary, TestedSelector } from "./cross-validate.js";
import type { Estimates } from "./estimates.js";
import type { Field } from "./field.js";
import type { RealRuns } from "./real-runs.js";
import { alone, costsOf, outcomeOf, type Replay } from "./replay.js";
import type { TestedRule } from "./rule-baseline.js";
import type { Gain, Score } from "./scorer.js";

/** `selectorGain` is by how much the selector is better than it. */
export type RivalScore = Score & { selectorGain: Gain };

/** The instances that a model was trained on. */
export interface Overlap {
  instances: number;
  names: string[];
  /** Its gain over the single best on the other instances, if there are any. */
  gainOnOthers?: Gain;
}

/** What `evaluate --json` prints, less the verdict and the notes. */
export interface Scores {
  data: string;
  instances: number;
  cutoff: number;
  /** What the runs measure: "time to the optimum". */
  goal: string;
  objective: Objective;
  /** What each `value` and gain is in: "PAR10". */
  measure: string;
  /** Chosen over all instances, with hindsight. Like every policy, it has a stand-in where it is ruled out. */
  singleBest: Score & { solver: string; standIns: string[] };
  /** The same, but failing where it is ruled out, as published figures have it. */
  singleBestWithoutFallback: Score & { solver: string };
  /** Chosen on the training data, as a user would have to. */
  trainedSingleBest: Score & { solvers: string[] };
  virtualBest: Score;
  /** Feature costs are charged. */
  selector: Score & { name: string; featureSeconds: number };
  gapClosed: number | null;
  /** By how much the selector is better than the single best. `seconds` is the value, unless that is a quality. */
  gain: Gain & { seconds: number };
  withoutFeatureCosts: Score;
  /** The best fixed schedule of the training folds. */
  withoutFeatures?: RivalScore;
  /** The best rule of at most four leaves of the training folds. `tree` and `text` are those of all instances. */
  rule?: RivalScore & { tree: Rule; text: string };
  /** The further selectors, models and tables of choices. */
  compared: (RivalScore & { name: string; overlap?: Overlap })[];
  /** `marginalWorth` is by how much the virtual best would be worse without it; null for the only solver. */
  solvers: (Score & { solver: string; marginalWorth: number | null })[];
  folds: FoldSummary[];
  /** For a model that records its training instances. */
  overlap?: Overlap;
  /** Where some runs are unknown or censored. */
  estimates?: Estimates;
  /** Where the data has real runs of `auto` or of a model. */
  realRuns?: RealRuns[];
}

/** All that was tested beside the baselines. The verdict is on `selector`. */
export interface Entrants {
  selector: TestedSelector;
  rule?: TestedRule;
  compared: Entrant[];
}

function overlapOf({ scenario, scorer, solvers, singleBest }: Field, { seen, replays }: Entrant): Overlap | undefined {
  if (!seen) return undefined;
  const names = scenario.instances.filter((_, row) => seen[row]).map(({ name }) => name);
  const others = [...seen.keys()].filter((row) => !seen[row]);
  const onOthers = (all: Replay[]) => others.map((row) => all[row].par10);
  const gainOnOthers =
    others.length > 0 ? scorer.on(others).gain(onOthers(replays), onOthers(solvers[singleBest])) : undefined;
  return { instances: names.length, names, gainOnOthers };
}

function scoreSolvers(
  { scenario, measure, solvers, virtualBest }: Field,
  score: (replays: Replay[]) => Score,
): Scores["solvers"] {
  const { loss, figure, sign } = measure;
  const least = mean(costsOf(virtualBest).map(loss));
  const worth = marginalWorth(par10Table(scenario).map((costs) => costs.map(loss)));
  return scenario.solvers.map((solver, column) => ({
    solver,
    ...score(solvers[column]),
    marginalWorth: worth[column] === null ? null : sign * (figure(least + worth[column]) - figure(least)),
  }));
}

export function scoreEntrants(field: Field, { selector, rule, compared }: Entrants): Scores {
  const { scenario, scorer, measure } = field;
  const single = field.solvers[field.singleBest];
  const score = scorer.between(single, field.virtualBest);
  const gainOver = (rival: Replay[]) => scorer.gain(costsOf(selector.replays), costsOf(rival));
  const scoreRival = (rival: Replay[]): RivalScore => ({ ...score(rival), selectorGain: gainOver(rival) });
  const [own, gain, goal] = [score(selector.replays), gainOver(single), goalOf(scenario)];
  const [unaided] = field.standIns;
  return {
    ...{ data: scenario.name, instances: scenario.instances.length, cutoff: scenario.cutoff },
    ...{ goal: describeRuns(scenario.goal), objective: field.objective, measure: measure.name },
    singleBest: {
      solver: scenario.solvers[field.singleBest],
      standIns: field.standIns.filter((id) =>
        single.some(({ fellBack, schedule }) => fellBack && schedule[0].solver === id),
      ),
      ...score(single),
    },
    singleBestWithoutFallback: {
      solver: unaided,
      ...score(scenario.instances.map(({ runs }) => outcomeOf(scenario, runs, alone(unaided)))),
    },
    trainedSingleBest: { solvers: selector.trainedSingleBest.solvers, ...score(selector.trainedSingleBest.replays) },
    virtualBest: score(field.virtualBest),
    selector: {
      name: selector.name,
      ...own,
      featureSeconds: mean(selector.replays.map(({ featureSeconds }) => featureSeconds)),
    },
    gapClosed: own.gapClosed,
    gain: { ...gain, seconds: goal.kind === "quality" ? Number.NaN : gain.value },
    withoutFeatureCosts: score(selector.replays.map(({ free, fellBack }) => ({ ...free, fellBack }))),
    withoutFeatures: selector.withoutFeatures && scoreRival(selector.withoutFeatures),
    rule: rule && { ...scoreRival(rule.replays), tree: rule.tree, text: describeRule(rule.tree).join("\n") },
    compared: compared.map((rival) => ({
      name: rival.name,
      ...scoreRival(rival.replays),
      overlap: overlapOf(field, rival),
    })),
    solvers: scoreSolvers(field, score).sort((a, b) => measure.sign * (a.value - b.value)),
    folds: selector.folds,
    overlap: overlapOf(field, selector),
  };
}
