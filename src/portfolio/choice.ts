import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import type { FeatureValues } from "../models/forecast.js";
import { checkModelFits, type Model, neededFeatureGroups } from "../models/model.js";
import { planFromForecast } from "../models/policy.js";
import type { Forecast, Slot } from "../models/schedule.js";
import { loadShippedModel, shippedHead } from "../models/shipped-model.js";
import type { Solver } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import { screen, whyImpossible } from "./eligibility.js";

/** The shipped model saw 100 to 5,000 cities; past twice that range it would only guess. */
const TRUSTED_SIZES = { from: 50, to: 10_000 };
const ALL_ROUNDER = "hybrid";
/** Features are given up once they have used this share of the time that was left. */
const FEATURE_SHARE = 0.3;

export interface Choice {
  /** The solvers that may run, best first. */
  ranking: string[];
  schedule: Slot[];
  predictions?: Record<string, number>;
  ruledOut: Record<string, string>;
  /** Why this schedule, in a sentence or two. */
  reason: string;
  featureSeconds: number;
}

export interface Circumstances {
  instance: Instance;
  problem: Problem;
  solvers: Solver[];
  clock: Clock;
  /** The user's model; the shipped one where there is none. */
  model?: Model;
}

/** Reads and checks a user's model, and names what it needs that the portfolio or the features lack. */
export async function loadUserModel(source: string | Model, solvers: Solver[]): Promise<Model> {
  const file = typeof source === "string" ? source : undefined;
  const model = file
    ? await (await import("../models/model-file.js")).loadModel(file)
    : (await import("../models/model-schema.js")).checkModel(source);
  const { FEATURE_NAMES } = await import("../features/groups.js");
  checkModelFits(
    model,
    { owner: "the portfolio", solvers: solvers.map(({ id }) => id), features: FEATURE_NAMES },
    file,
  );
  return model;
}

function favour(solver: string, others: string[]): Pick<Choice, "ranking" | "schedule"> {
  return {
    ranking: [solver, ...others.filter((id) => id !== solver)],
    schedule: [{ solver, seconds: Number.POSITIVE_INFINITY, role: "choice" }],
  };
}

/** The user's own choice. It runs even if it looks too slow; the rest of the portfolio stands behind it. */
export function chooseByName(named: Solver, { problem, solvers, clock }: Circumstances): Choice {
  const obstacle = whyImpossible(named, problem);
  if (obstacle) throw new InputError(`${named.id} cannot run: ${obstacle}`);
  const { eligible, ruledOut } = screen(solvers, problem, clock.cutoff);
  return { ...favour(named.id, eligible), ruledOut, reason: "It was asked for.", featureSeconds: 0 };
}

function whyUnfamiliar({ dimension, geometry }: Instance): string | undefined {
  if (geometry.metric === "EXPLICIT" && !geometry.symmetric)
    return "The shipped model has seen no asymmetric instance.";
  const familiar = dimension >= TRUSTED_SIZES.from && dimension <= TRUSTED_SIZES.to;
  return familiar ? undefined : "The size is far from those that the shipped model was trained on.";
}

/** Undefined if the time runs out first: half of the features would mislead the model more than none. */
async function measure(instance: Instance, groups: string[], seconds: number): Promise<FeatureValues | undefined> {
  const giveUpAt = performance.now() + 1000 * seconds;
  const { computeFeatures } = await import("../features/compute.js");
  const features = computeFeatures(instance, { groups, shouldStop: () => performance.now() > giveUpAt });
  return groups.every((group) => group in features.seconds) ? features.values : undefined;
}

async function predict(model: Model | undefined, values: FeatureValues): Promise<Forecast> {
  const { forecast } = await import("../models/forecast.js");
  return forecast(model ?? (await loadShippedModel()), [values])[0];
}

/** Lets the model choose. With `alwaysPredict`, features are computed even where the schedule does not depend on them. */
export async function chooseByModel(circumstances: Circumstances, alwaysPredict = false): Promise<Choice> {
  const { instance, problem, solvers, clock } = circumstances;
  const { eligible, ruledOut } = screen(solvers, problem, clock.cutoff);
  const unfamiliar = circumstances.model ? undefined : whyUnfamiliar(instance);
  const overruled = unfamiliar &&
    eligible.includes(ALL_ROUNDER) && { ...favour(ALL_ROUNDER, eligible), reason: unfamiliar };
  if (overruled && !alwaysPredict) return { ...overruled, ruledOut, featureSeconds: 0 };

  const model = circumstances.model ?? shippedHead();
  const matters = !unfamiliar && eligible.length > 1;
  const groups = alwaysPredict ? model.featureGroups : matters ? neededFeatureGroups(model) : [];
  const before = clock.elapsed();
  const allowance = alwaysPredict ? Number.POSITIVE_INFINITY : FEATURE_SHARE * clock.left();
  const values = groups.length > 0 ? await measure(instance, groups, allowance) : undefined;
  const featureSeconds = groups.length > 0 ? clock.since(before) : 0;

  const limits = { cutoff: clock.left(), solvers: eligible };
  const expected = values && (await predict(circumstances.model, values));
  const planned = planFromForecast(model, expected, limits);
  const { ranking, schedule } = overruled || (unfamiliar ? planFromForecast(model, undefined, limits) : planned);
  const reason = unfamiliar ?? model.summary;
  return { ranking, schedule, predictions: planned.predictions, ruledOut, reason, featureSeconds };
}

export function chosenSolver({ schedule }: Choice): string {
  return (schedule.find(({ role }) => role === "choice") ?? schedule[0]).solver;
}
