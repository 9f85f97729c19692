// Real runs of `auto` or of a model, beside what a replay of the solvers' own runs forecasts for them.

import { AUTOMATIC } from "../../choosing/portfolio.js";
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
  /** Absent if the model is not at hand, or the data lacks some of its solvers or features. */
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

function whyNoForecast(model: Model | undefined, { solvers, features }: Scenario): string | undefined {
  if (!model) return "their model has changed or moved; give its file with --model";
  const lacking = [
    ...model.solvers.map(({ id }) => id).filter((id) => !solvers.includes(id)),
    ...model.features.map(({ name }) => name).filter((name) => !features.some((feature) => feature.name === name)),
  ];
  return lacking.length > 0 ? `their model also uses ${listSome(lacking)}, which the data lacks` : undefined;
}

export async function forecastRealRuns(
  scenario: Scenario,
  given: Model[],
): Promise<{ runs: RealRunsByInstance[]; notes: string[] }> {
  const [runs, notes]: [RealRunsByInstance[], string[]] = [[], []];
  const limit = goalOf(scenario).kind === "quality" ? Number.POSITIVE_INFINITY : scenario.cutoff;
  for (const recorded of scenario.selectorRuns ?? []) {
    if (recorded.runs.every(({ length }) => length === 0)) continue;
    const model = await modelOf(recorded, given);
    const obstacle = whyNoForecast(model, scenario);
    if (obstacle) notes.push(`the real runs of ${recorded.name} have no forecast beside them: ${obstacle}`);
    runs.push({
      name: recorded.name,
      real: recorded.runs.map((own) => par10(own, limit)),
      forecast: model && !obstacle ? costsOf(replayModel(model, scenario)) : undefined,
    });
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
