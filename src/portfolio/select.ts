import type { Instance } from "../instances/instance.js";
import type { Slot } from "../models/schedule.js";
import { chooseByModel, chosenSolver } from "./choice.js";
import { Clock } from "./clock.js";
import { checkOptions, DEFAULTS, type SelectOptions } from "./options.js";
import { prepare } from "./preparation.js";

export interface Selection {
  name: string;
  dimension: number;
  solver: string;
  /** Why, in a sentence or two. */
  reason: string;
  /** The predicted seconds to the optimum, by solver, best first. */
  predictions: Record<string, number>;
  /** What `solve` would run, in order. The last turn has no `seconds`: it takes what is left. */
  schedule: { solver: string; role: Slot["role"]; seconds?: number }[];
  /** The reason, by solver. */
  ruledOut: Record<string, string>;
  seconds: { features: number; selection: number };
}

/** Predicts each solver's time on an instance, and says what `solve` would run. */
export async function select(instance: Instance, options: SelectOptions = {}): Promise<Selection> {
  checkOptions(options);
  const clock = new Clock(options.cutoff ?? DEFAULTS.cutoff);
  const { circumstances } = await prepare(instance, options, clock);
  const choice = await chooseByModel(circumstances, true);
  return {
    name: instance.name,
    dimension: instance.dimension,
    solver: chosenSolver(choice),
    reason: choice.reason,
    predictions: choice.predictions ?? {},
    schedule: choice.schedule.map(({ seconds, ...slot }) => (Number.isFinite(seconds) ? { ...slot, seconds } : slot)),
    ruledOut: choice.ruledOut,
    seconds: { features: choice.featureSeconds, selection: clock.since(choice.featureSeconds) },
  };
}
