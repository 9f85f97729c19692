import { type Choice, chooseByModel, chooseOpening } from "../choosing/choice.js";
import type { Instance } from "../instances/instance.js";
import { applyRules } from "../instances/rules/rules.js";
import type { Model } from "../models/model.js";
import { whatIsPredicted } from "../models/predicted.js";
import { chosenSolver, type Slot } from "../models/schedule.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import { checkOptions } from "./check-options.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { DEFAULTS, type SelectOptions } from "./options.js";
import { prepare } from "./preparation.js";
import type { Selection, SelectionByFeatures } from "./solution.js";

/** `opening` is the turns before the features. */
export function describeChoice(
  model: Model,
  cities: number,
  choice: Choice,
  opening: Slot[],
): Omit<SelectionByFeatures, "name"> {
  return {
    solver: chosenSolver(choice),
    choice: choice.line,
    reason: model.summary,
    influences: choice.prediction?.explain() ?? [],
    predicts: whatIsPredicted(model, cities),
    predictions: choice.predictions ?? {},
    outsideTraining: choice.prediction?.excursions ?? [],
    schedule: [...opening, ...choice.schedule].map(({ seconds, ...slot }) =>
      Number.isFinite(seconds) ? { ...slot, seconds } : slot,
    ),
    ruledOut: choice.ruledOut,
  };
}

export async function selectOn(host: Host, instance: Instance, options: SelectOptions): Promise<Selection> {
  checkOptions(options);
  const clock = new Clock(options.cutoff ?? DEFAULTS.cutoff);
  const { input } = await prepare(host, applyRules(instance, options).instance, options, clock.cutoff);
  const choice = await chooseByModel(input, { alwaysPredict: true });
  const features = choice.prediction?.featureSeconds ?? 0;
  return {
    name: instance.name,
    dimension: instance.dimension,
    ...describeChoice((await input.planner()).model, instance.dimension, choice, chooseOpening(input)?.schedule ?? []),
    ...(input.forLength && { reason: (await input.forLength()).model.summary }),
    expectedSeconds: Math.min(clock.cutoff, usualEffortToConverge(input.problem)),
    seconds: { features, selection: clock.since(features) },
  };
}
