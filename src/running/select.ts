import { chooseByModel, chooseOpening, chosenSolver } from "../choosing/choice.js";
import type { Instance } from "../instances/instance.js";
import { applyRules } from "../instances/rules/rules.js";
import { checkOptions } from "./check-options.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { DEFAULTS, type SelectOptions } from "./options.js";
import { prepare } from "./preparation.js";
import type { Selection } from "./solution.js";

export async function selectOn(host: Host, instance: Instance, options: SelectOptions): Promise<Selection> {
  checkOptions(options);
  const clock = new Clock(options.cutoff ?? DEFAULTS.cutoff);
  const { input } = await prepare(host, applyRules(instance, options).instance, options, clock.cutoff);
  const choice = await chooseByModel(input, { alwaysPredict: true });
  const schedule = [...(chooseOpening(input)?.schedule ?? []), ...choice.schedule];
  const features = choice.prediction?.featureSeconds ?? 0;
  return {
    name: instance.name,
    dimension: instance.dimension,
    solver: chosenSolver(choice),
    choice: choice.line,
    reason: input.planner().model.summary,
    influences: choice.prediction?.explain() ?? [],
    predictions: choice.predictions ?? {},
    schedule: schedule.map(({ seconds, ...slot }) => (Number.isFinite(seconds) ? { ...slot, seconds } : slot)),
    ruledOut: choice.ruledOut,
    seconds: { features, selection: clock.since(features) },
  };
}
