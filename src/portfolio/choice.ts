import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import { type Model, neededFeatureGroups } from "../models/model.js";
import { openingOf } from "../models/opening.js";
import { type Plan, planFromForecast } from "../models/policy.js";
import { loadShippedModel, shippedHead } from "../models/shipped-model.js";
import { formatSeconds } from "../models/statistics.js";
import type { Solver } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import { screen, whyImpossible } from "./eligibility.js";
import type { Prediction } from "./prediction.js";

/** Features are given up once they have used this share of the time that was left. */
const FEATURE_SHARE = 0.3;

export interface Choice extends Pick<Plan, "ranking" | "schedule"> {
  predictions?: Record<string, number>;
  ruledOut: Record<string, string>;
  /** What was chosen and why, in a line. */
  line: string;
  prediction?: Prediction;
}

export interface Circumstances {
  instance: Instance;
  problem: Problem;
  solvers: Solver[];
  clock: Clock;
  /** The user's model; the shipped one where there is none. */
  model?: Model;
  /** False for a model whose features we cannot compute. */
  canMeasure: boolean;
}

export function chosenSolver({ schedule }: Pick<Choice, "schedule">): string {
  return (schedule.find(({ role }) => role === "choice") ?? schedule[0]).solver;
}

/** The user's own choice. It runs even if it looks too slow; the rest of the portfolio stands behind it. */
export function chooseByName(named: Solver, { problem, solvers, clock }: Circumstances): Choice {
  const obstacle = whyImpossible(named, problem);
  if (obstacle) throw new InputError(`${named.id} cannot run: ${obstacle}`);
  const { eligible, ruledOut } = screen(solvers, problem, clock.cutoff);
  return {
    ranking: [named.id, ...eligible.filter((id) => id !== named.id)],
    schedule: [{ solver: named.id, seconds: Number.POSITIVE_INFINITY, role: "choice" }],
    ruledOut,
    line: `${named.id}, as asked`,
  };
}

function reasonOf(plan: Plan, prediction?: Prediction): string {
  const chosen = chosenSolver(plan);
  if (plan.ranking.length === 1) return "the only solver that can take this instance in the time";
  if (!prediction?.expected)
    return prediction ? "the best in training, since the features took too long" : "the best in training";
  const [rival] = Object.entries(plan.predictions).filter(([id]) => id !== chosen);
  const against = rival ? `, against ${formatSeconds(rival[1])} for ${rival[0]}` : "";
  const features = `${prediction.features} feature${prediction.features === 1 ? "" : "s"}`;
  const despite = plan.ranking[0] !== chosen ? ", yet the likeliest to finish in this schedule" : "";
  return `predicted by ${features} to take ${formatSeconds(plan.predictions[chosen])}${against}${despite}`;
}

function lineOf(plan: Plan, prediction?: Prediction): string {
  const chosen = chosenSolver(plan);
  const others = [...new Set(plan.schedule.map(({ solver }) => solver))].filter((id) => id !== chosen);
  return `${chosen}, ${reasonOf(plan, prediction)}${others.length > 0 ? `; hedged by ${others.join(", ")}` : ""}`;
}

/** The model's turn before any feature, if it has one for this instance: a small one is solved sooner than measured. */
export function chooseOpening({
  instance,
  problem,
  solvers,
  clock,
  model = shippedHead(),
}: Circumstances): Choice | undefined {
  const { eligible, ruledOut } = screen(solvers, problem, clock.cutoff);
  const { dimension: cities, geometry } = instance;
  const asymmetric = geometry.metric === "EXPLICIT" && !geometry.symmetric;
  const opening = openingOf(model, { cities, asymmetric }, eligible);
  if (!opening) return undefined;
  const { ranking, predictions } = planFromForecast(model, undefined, { cutoff: clock.left(), solvers: eligible });
  return {
    ranking,
    predictions,
    ruledOut,
    schedule: [opening],
    line: `${opening.solver}, which at this size often finishes sooner than the features can be measured`,
  };
}

/** Lets the model choose. With `alwaysPredict`, features are computed even where the schedule does not depend on them. */
export async function chooseByModel(circumstances: Circumstances, alwaysPredict = false): Promise<Choice> {
  const { instance, problem, solvers, clock, canMeasure } = circumstances;
  const { eligible, ruledOut } = screen(solvers, problem, clock.cutoff);
  const matters = alwaysPredict || eligible.length > 1;
  const model = circumstances.model ?? (matters ? await loadShippedModel() : shippedHead());
  const groups = alwaysPredict ? model.featureGroups : neededFeatureGroups(model);
  const allowance = alwaysPredict ? Number.POSITIVE_INFINITY : FEATURE_SHARE * clock.left();
  const measures = matters && canMeasure && groups.length > 0;
  const prediction = measures
    ? await (await import("./prediction.js")).predict(model, instance, problem, allowance)
    : undefined;
  const plan = planFromForecast(model, prediction?.expected, { cutoff: clock.left(), solvers: eligible });
  return {
    ...plan,
    ruledOut,
    prediction,
    line: lineOf(plan, model.selector.kind === "single-best" ? undefined : prediction),
  };
}
