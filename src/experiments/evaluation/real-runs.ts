// Real runs of `auto` or of a model, beside what a replay of the solvers' own runs forecasts for them.

import { AUTOMATIC } from "../../choosing/portfolio.js";
import { describeRuns } from "../../models/measure.js";
import { listSome, type Model } from "../../models/model.js";
import { loadModel } from "../../models/model-file.js";
import { goalOf, par10, type Scenario, type SelectorRuns } from "../../models/scenario.js";
import { modelDigest } from "../digest.js";
import type { Field } from "./field.js";
import { costsOf, replayModel } from "./replay.js";
import type { Gain, Score } from "./scorer.js";

type Figure = Pick<Score, "value" | "interval">;

/** Each figure is over the instances that have real runs. */
export interface RealRuns {
  name: string;
  instances: number;
  real: Figure;
  singleBest: Figure;
  /** Of the real runs over the single best. */
  gain: Gain;
  /** Absent if the model is not at hand, or the data lacks features or runs that it needs. */
  forecast?: Figure;
  /** By how much the forecast is better than the real runs. */
  optimism?: Gain;
}

export interface RealRunsByInstance {
  name: string;
  /** NaN where there is none. */
  real: number[];
  forecast?: number[];
}

/** The model behind the runs: one of those given, or the one of their name, unless it has changed since. */
async function modelOf({ name, model: digest }: SelectorRuns, given: Model[]): Promise<Model | undefined> {
  const isIt = (model?: Model) => model !== undefined && modelDigest(model) === digest;
  const named = await loadModel(name === AUTOMATIC ? "default" : name).catch(() => undefined);
  return [...given, named].find(isIt);
}

/** The model's replay on each instance, or why there can be none on these rows. */
function forecastOf(model: Model, scenario: Scenario, rows: number[]): number[] | string {
  const { solvers, features, instances } = scenario;
  if ((goalOf(model).kind === "quality") !== (goalOf(scenario).kind === "quality"))
    return `their model was trained on the ${describeRuns(model.goal)}`;
  const unmeasured = model.features.filter(({ name }) => !features.some((feature) => feature.name === name));
  if (unmeasured.length > 0) return `the data lacks the features ${listSome(unmeasured.map(({ name }) => name))}`;
  // A solver that was never run does no harm as long as no plan gets as far as its turn.
  const unrun = model.solvers.map(({ id }) => id).filter((id) => !solvers.includes(id));
  const [atOnce, never] = [0, Number.MAX_VALUE].map((time) => {
    const padded = instances.map((instance) => ({ ...instance, runs: [...instance.runs, ...unrun.map(() => [time])] }));
    return replayModel(model, { ...scenario, solvers: [...solvers, ...unrun], instances: padded });
  });
  const needed = rows
    .filter((row) => atOnce[row].par10 !== never[row].par10)
    .map((row) => never[row].schedule.find(({ solver }) => unrun.includes(solver))?.solver as string);
  return needed.length > 0
    ? `their model also runs ${listSome([...new Set(needed)])}, which the data lacks`
    : costsOf(never);
}

export async function forecastRealRuns(
  scenario: Scenario,
  given: Model[],
): Promise<{ runs: RealRunsByInstance[]; notes: string[] }> {
  const [runs, notes]: [RealRunsByInstance[], string[]] = [[], []];
  const limit = goalOf(scenario).kind === "quality" ? Number.POSITIVE_INFINITY : scenario.cutoff;
  for (const recorded of scenario.selectorRuns ?? []) {
    const rows = [...recorded.runs.keys()].filter((row) => recorded.runs[row].length > 0);
    if (rows.length === 0) continue;
    const { name } = recorded;
    const model = await modelOf(recorded, given);
    const forecast = model
      ? forecastOf(model, scenario, rows)
      : "their model has changed or moved; give its file with --model";
    const real = recorded.runs.map((own) => par10(own, limit));
    if (typeof forecast === "string") notes.push(`the real runs of ${name} have no forecast beside them: ${forecast}`);
    runs.push(
      typeof forecast === "string"
        ? { name, real }
        : { name, real, forecast: real.map((cost, row) => (Number.isNaN(cost) ? cost : forecast[row])) },
    );
  }
  return { runs, notes };
}

export function scoreRealRuns(field: Field, { name, real, forecast }: RealRunsByInstance): RealRuns {
  const rows = [...real.keys()].filter((row) => !Number.isNaN(real[row]));
  const scorer = field.scorer.on(rows);
  const pick = (costs: number[]) => rows.map((row) => costs[row]);
  const single = pick(costsOf(field.solvers[field.singleBest]));
  return {
    ...{ name, instances: rows.length, real: scorer.valueOf(pick(real)), singleBest: scorer.valueOf(single) },
    gain: scorer.gain(pick(real), single),
    ...(forecast && { forecast: scorer.valueOf(pick(forecast)), optimism: scorer.gain(pick(forecast), pick(real)) }),
  };
}
