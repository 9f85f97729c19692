import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import { type FeatureValues, type Model, neededFeatureGroups } from "../models/model.js";
import type { Plan, Planner, PlanOptions } from "../models/planner.js";
import { describePrediction, formatPrediction } from "../models/predicted.js";
import { chosenSolver } from "../models/schedule.js";
import type { Member } from "../solvers/member.js";
import { allowanceByForest } from "./allowance.js";
import { type Eligibility, screen, whyImpossible } from "./eligibility.js";
import type { Prediction } from "./prediction.js";

export interface Choice extends Pick<Plan, "ranking" | "schedule"> {
  predictions?: Record<string, number>;
  ruledOut: Record<string, string>;
  /** What was chosen and why, in a line. */
  line: string;
  prediction?: Prediction;
  /** The effort that the model would spend on a proof beside this schedule, where it has a say. */
  allowance?: number;
  /** The solvers whose first turn makes the model decide again. */
  reviewers?: string[];
}

/** All that a choice depends on. No clock is among it, so the same input always gets the same schedule. */
export interface ChoiceInput {
  instance: Instance;
  problem: Problem;
  members: Member[];
  /** The seconds that each thread has in all: the cutoff, or its share of the effort if that is less. */
  horizon: number;
  /** The model, which is read only if it is needed. */
  planner(): Promise<Planner>;
  /** What it says without any feature, which is quicker to read. */
  outline(): Planner;
  /** A model of the shortest tour at the cutoff, which plans in the other's place. The predicted times stay the other's. */
  forLength?(): Promise<Planner>;
  /** Where the solve ends once it has converged: the effort that this usually takes. */
  expectedEnd?: number;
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

function doubtOf({ excursions: [outside], expected }: Prediction): string {
  if (outside) return ` (unsure: ${outside.feature} is outside the training data)`;
  return expected?.neighbours?.unfamiliarity === 1 ? " (unsure: no training instance is much like this one)" : "";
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
  return `predicted by ${features} to ${describePrediction(model, cities, plan.predictions[chosen])}${against}${despite}${doubtOf(prediction)}`;
}

/** The model's plan for `cutoff` seconds among the eligible solvers, with its reason. */
export function choiceFrom(
  planner: Planner,
  prediction: Prediction | undefined,
  { eligible, ruledOut, cities, ...time }: Eligibility & Omit<PlanOptions, "solvers"> & { cities: number },
): Choice {
  const { model } = planner;
  const plan = planner.plan(prediction?.expected, { ...time, solvers: eligible });
  const chosen = chosenSolver(plan);
  const reason = reasonOf(model, cities, plan, model.selector.kind === "single-best" ? undefined : prediction);
  const others = [...new Set(plan.schedule.map(({ solver }) => solver))].filter((id) => id !== chosen);
  const line = `${chosen}, ${reason}${others.length > 0 ? `; hedged by ${others.join(", ")}` : ""}`;
  return { ...plan, ruledOut, prediction, line };
}

/** Where a solve ends by converging, the prover has an allowance of its own, and is set `aside` from the schedule. */
function screenFor({ members, problem, horizon, expectedEnd }: ChoiceInput): Eligibility & { aside: string[] } {
  const { eligible, ruledOut } = screen(members, problem, horizon);
  const heuristics = eligible.filter((id) => !members.some((member) => member.id === id && member.proves));
  const planned = expectedEnd !== undefined && heuristics.length > 0 ? heuristics : eligible;
  return { eligible: planned, ruledOut, aside: eligible.filter((id) => !planned.includes(id)) };
}

/** Those that are set aside stand in last for a member that fails. */
const withAside = (choice: Choice, aside: string[]): Choice => ({ ...choice, ranking: [...choice.ranking, ...aside] });

/** The model's turn before any feature, if it has one for this instance: a small one is solved sooner than measured. */
export function chooseOpening(input: ChoiceInput): Choice | undefined {
  const { instance, problem, horizon } = input;
  if (input.forLength) return undefined;
  const planner = input.outline();
  const { eligible, ruledOut, aside } = screenFor(input);
  const opening = planner.opening(
    {
      cities: instance.dimension,
      asymmetric: problem.kind === "asymmetric",
      matrix: instance.geometry.metric === "EXPLICIT",
    },
    eligible,
  );
  if (!opening) return undefined;
  const { ranking, predictions } = planner.plan(undefined, { cutoff: horizon, solvers: eligible });
  const line = `${opening.solver} (small instance: done before the forest was needed)`;
  return withAside({ ranking, predictions, ruledOut, schedule: [opening], line }, aside);
}

export interface ModelChoiceOptions {
  /** How much of the horizon earlier turns have used. */
  spent?: number;
  /** The seconds after which features are given up. */
  featureSeconds?: number;
  /** Computes features even where the schedule does not depend on them. */
  alwaysPredict?: boolean;
  /** For a second decision: the first one's prediction, and what the first turn of this solver has shown since. */
  review?: { earlier: Prediction; solver: string; shown: FeatureValues };
}

/** Undefined where the model reads no features, or they could change nothing. */
async function predictionBy(
  model: Model,
  input: ChoiceInput,
  { featureSeconds = Number.POSITIVE_INFINITY, alwaysPredict, review }: ModelChoiceOptions,
  { eligible }: Eligibility,
): Promise<Prediction | undefined> {
  const groups = alwaysPredict ? model.featureGroups : neededFeatureGroups(model);
  if (!(alwaysPredict || eligible.length > 1) || !input.canMeasure || groups.length === 0) return undefined;
  const { predict, revise } = await import("./prediction.js");
  return review
    ? revise(model, input.instance, review.earlier, review.shown, featureSeconds)
    : predict(model, input, featureSeconds);
}

/** Measures the features, and lets the model choose. */
export async function chooseByModel(input: ChoiceInput, options: ModelChoiceOptions): Promise<Choice> {
  const { instance, problem, horizon, expectedEnd, forLength } = input;
  const { spent = 0, alwaysPredict, review } = options;
  const { aside, ...eligibility } = screenFor(input);
  const setting = { ...eligibility, cutoff: Math.max(0, horizon - spent), expectedEnd, cities: instance.dimension };
  const consult = async (planner: Planner, given = input.given): Promise<Choice> => {
    const prediction = await predictionBy(planner.model, { ...input, given }, options, eligibility);
    return withAside(choiceFrom(planner, prediction, setting), aside);
  };

  if (forLength) {
    // Only `select` spends features on times that have no say in the plan.
    const byTime = alwaysPredict
      ? await consult(await input.planner())
      : choiceFrom(input.outline(), undefined, setting);
    const byLength = await consult(await forLength(), { ...input.given, ...byTime.prediction?.values });
    return { ...byLength, predictions: byTime.predictions, prediction: byTime.prediction ?? byLength.prediction };
  }
  const planner = await input.planner();
  const choice = await consult(planner);
  return {
    ...choice,
    line: review ? `${choice.line}; decided again after the first turn of ${review.solver}` : choice.line,
    allowance: allowanceByForest(problem, planner.model, aside[0], choice.prediction?.expected?.neighbours),
    reviewers: planner.reviewers,
  };
}
