import { forecast } from "../../models/forecast.js";
import { type Model, neededFeatureGroups } from "../../models/model.js";
import { planFromForecast } from "../../models/policy.js";
import { featureCosts, type Scenario, withRequirements } from "../../models/scenario.js";
import type { Slot } from "../../models/schedule.js";
import { type Outcome, type Success, simulate } from "../../models/simulate.js";

/** What a model does on one instance, and what comes of it. */
export interface Replay extends Outcome {
  schedule: Slot[];
  featureSeconds: number;
  successes: Success[];
  /** The outcome if features cost nothing. */
  free: Outcome;
}

/** Plans each instance exactly as `solve` would, and replays the plan on the recorded runs. */
export function replayModel(model: Model, scenario: Scenario): Replay[] {
  const { cutoff, solvers, instances } = scenario;
  const selects = neededFeatureGroups(model).length > 0;
  const features = scenario.features.filter(({ name }) => selects && model.features.some((one) => one.name === name));
  const groups = features.map(({ group }) => group);
  const costs = featureCosts(scenario, withRequirements(scenario, groups));
  const values = instances.map((_, row) => Object.fromEntries(features.map(({ name, values }) => [name, values[row]])));
  const forecasts = selects ? forecast(model, values) : [];

  return instances.map(({ runs }, row) => {
    const play = (start: number) => {
      const { schedule } = planFromForecast(model, forecasts[row], { cutoff: Math.max(0, cutoff - start), solvers });
      const slots = schedule.map((slot) => ({ ...slot, solver: solvers.indexOf(slot.solver) }));
      const successes: Success[] = [];
      return { schedule, successes, outcome: simulate(slots, runs, { start, cutoff }, (way) => successes.push(way)) };
    };
    const { schedule, successes, outcome } = play(costs[row]);
    return { ...outcome, schedule, successes, featureSeconds: costs[row], free: play(0).outcome };
  });
}
