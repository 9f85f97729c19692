import type { Instance } from "../instances/instance.js";
import { shippedHead } from "../models/shipped-model.js";
import { chooseByModel, chooseOpening, chosenSolver } from "./choice.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { checkOptions, DEFAULTS, type SelectOptions } from "./options.js";
import { prepare } from "./preparation.js";
import type { Selection } from "./solution.js";

export async function selectOn(host: Host, instance: Instance, options: SelectOptions): Promise<Selection> {
  checkOptions(options);
  const clock = new Clock(options.cutoff ?? DEFAULTS.cutoff);
  const { circumstances } = await prepare(host, instance, options, clock);
  const choice = await chooseByModel(circumstances, true);
  const schedule = [...(chooseOpening(circumstances)?.schedule ?? []), ...choice.schedule];
  const features = choice.prediction?.featureSeconds ?? 0;
  return {
    name: instance.name,
    dimension: instance.dimension,
    solver: chosenSolver(choice),
    choice: choice.line,
    reason: (circumstances.model ?? shippedHead()).summary,
    influences: choice.prediction?.explain() ?? [],
    predictions: choice.predictions ?? {},
    schedule: schedule.map(({ seconds, ...slot }) => (Number.isFinite(seconds) ? { ...slot, seconds } : slot)),
    ruledOut: choice.ruledOut,
    seconds: { features, selection: clock.since(features) },
  };
}
