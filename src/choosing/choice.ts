import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import type { FeatureValues } from "../models/forecast.js";
import { type Model, neededFeatureGroups } from "../models/model.js";
import type { Plan, Planner } from "../models/planner.js";
import { describePrediction, formatPrediction } from "../models/predicted.js";
import { chosenSolver } from "../models/schedule.js";
import type { Member } from "../solvers/member.js";
import { type Eligibility, screen, whyImpossible } from "./eligibility.js";
import type { Prediction } from "./prediction.js";

export interface Choice extends Pick<Plan, "ranking" | "schedule"> {
  predictions?: Record<string, number>;
  ruledOut: Record<string, string>;
  /** What was chosen and why, in a line. */
  line: string;
  prediction?: Prediction;
}

/** All that a choice depends on. No clock is among it, so the same input always gets the same schedule. */
export interface ChoiceInput {
  instance: Instance;
  problem: Problem;
  members: Member[];
  /** The seconds that each thread has in all: the cutoff, or its share of the effort if that is less. */
  horizon: number;
  /** The model, which is read only if it is needed. */
  planner(): Planner;
  /** False for a model whose features we cannot compute. */
  canMeasure: boolean;
  /** Feature values from the user. */
  given?: FeatureValues;
}

/** The user's own choice. It runs even if it looks too slow; the rest of the portfolio stands behind it. */
export function chooseByName(named: Member, { problem, members, horizon }: ChoiceInput): Choice {
  const obstacle = whyImpossible(named, problem);
  if (obstacle) throw new InputError(`${named.id} cannot run: ${obstacle}`);
  const { eligible, ruledOut } = screen(members, problem, horizon);
  return {
    ranking: [named.id, ...eligible.filter((id) => id !== named.id)],
    schedule: [{ solver: named.id, seconds: Number.POSITIVE_INFINITY, role: "choice" }],
    ruledOut,
    line: `${named.id}, as asked`,
  };
}

function reasonOf(model: Model, cities: number, plan: Plan, prediction?: Prediction): string {
  const chosen = chosenSolver(plan);
  if (plan.ranking.length === 1) return "the only solver that can take this instance in the time";
  if (!(chosen in plan.predictions)) return "since all that the model knows are ruled out";
  if (!prediction?.expected)
    return prediction ? "the best in training, since the features took too long" : "the best in training";
  const [rival] = Object.entries(plan.predictions).filter(([id]) => id !== chosen);
  const against = rival ? `, against ${formatPrediction(model, rival[1])} for ${rival[0]}` : "";
  const features = `${prediction.features} feature${prediction.features === 1 ? "" : "s"}`;
  const despite = plan.ranking[0] !== chosen ? ", yet the likeliest to finish in this schedule" : "";
  const [outside] = prediction.excursions;
  const doubt = outside ? ` (unsure: ${outside.feature} is outside the training data)` : "";
  return `predicted by ${features} to ${describePrediction(model, cities, plan.predictions[chosen])}${against}${despite}${doubt}`;
}

/** The model's plan for `cutoff` seconds among the eligible solvers, with its reason. */
export function choiceFrom(
  planner: Planner,
  prediction: Prediction | undefined,
  { eligible, ruledOut, cutoff, cities }: Eligibility & { cutoff: number; cities: number },
): Choice {
  const { model } = planner;
  const plan = planner.plan(prediction?.expected, { cutoff, solvers: eligible });
  const chosen = chosenSolver(plan);
  const reason = reasonOf(model, cities, plan, model.selector.kind === "single-best" ? undefined : prediction);
  const others = [...new Set(plan.schedule.map(({ solver }) => solver))].filter((id) => id !== chosen);
  const line = `${chosen}, ${reason}${others.length > 0 ? `; hedged by ${others.join(", ")}` : ""}`;
  return { ...plan, ruledOut, prediction, line };
}

/** The model's turn before any feature, if it has one for this instance: a small one is solved sooner than measured. */
export function chooseOpening(input: ChoiceInput): Choice | undefined {
  const { instance, problem, members, horizon } = input;
  const planner = input.planner();
  const { eligible, ruledOut } = screen(members, problem, horizon);
  const opening = planner.opening({ cities: instance.dimension, asymmetric: problem.kind === "asymmetric" }, eligible);
  if (!opening) return undefined;
  const { ranking, predictions } = planner.plan(undefined, { cutoff: horizon, solvers: eligible });
  return {
    ranking,
    predictions,
    ruledOut,
    schedule: [opening],
    line: `${opening.solver}, which at this size often finishes sooner than the features can be measured`,
  };
}

export interface ModelChoiceOptions {
  /** How much of the horizon earlier turns have used. */
  spent?: number;
  /** The seconds after which features are given up. */
  featureSeconds?: number;
  /** Computes features even where the schedule does not depend on them. */
  alwaysPredict?: boolean;
}

/** Measures the features, and lets the model choose. */
export async function chooseByModel(input: ChoiceInput, options: ModelChoiceOptions): Promise<Choice> {
  const { instance, problem, members, horizon, canMeasure } = input;
  const { spent = 0, featureSeconds = Number.POSITIVE_INFINITY, alwaysPredict = false } = options;
  const { eligible, ruledOut } = screen(members, problem, horizon);
  const planner = input.planner();
  const { model } = planner;
  const groups = alwaysPredict ? model.featureGroups : neededFeatureGroups(model);
  const measures = (alwaysPredict || eligible.length > 1) && canMeasure && groups.length > 0;
  const prediction = measures
    ? await (await import("./prediction.js")).predict(model, input, featureSeconds)
    : undefined;
  const cutoff = Math.max(0, horizon - spent);
  return choiceFrom(planner, prediction, { eligible, ruledOut, cutoff, cities: instance.dimension });
}
