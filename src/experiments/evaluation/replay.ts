import { forecast } from "../../models/forecast.js";
import { featuresByTier, type Model, neededFeatureGroups } from "../../models/model.js";
import { outlineFrom } from "../../models/opening.js";
import { Planner } from "../../models/planner.js";
import { eligibleOn, featureCosts, type Scenario, withRequirements } from "../../models/scenario.js";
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
  const planner = new Planner(model);
  const selects = neededFeatureGroups(model).length > 0;
  const features = scenario.features.filter(({ name }) => selects && model.features.some((one) => one.name === name));
  const costs = featuresByTier(model).map((read) => {
    const groups = features.filter(({ name }) => read.some((one) => one.name === name)).map(({ group }) => group);
    return featureCosts(scenario, withRequirements(scenario, groups));
  });
  const values = instances.map((_, row) =>
    Object.fromEntries(scenario.features.map(({ name, values }) => [name, values[row]])),
  );
  const forecasts = selects ? forecast(model, values) : [];

  return instances.map((instance, row) => {
    const { runs } = instance;
    const eligible = eligibleOn(instance, solvers).map((solver) => solvers[solver]);
    const outline = outlineFrom((name) => values[row][name]);
    const opening = planner.opening(outline, eligible);
    const play = (start: number) => {
      const left = Math.max(0, cutoff - start - (opening?.seconds ?? 0));
      const planned = planner.plan(forecasts[row], { cutoff: left, solvers: eligible }).schedule;
      const schedule = opening ? [opening, ...planned] : planned;
      const slots = schedule.map((slot) => ({ ...slot, solver: solvers.indexOf(slot.solver) }));
      const successes: Success[] = [];
      const outcome = simulate(slots, runs, { start, cutoff, opening: opening ? 1 : 0 }, (way) => successes.push(way));
      return { schedule, successes, outcome };
    };
    const featureSeconds = eligible.length > 1 ? costs[forecasts[row]?.tier ?? 0][row] : 0;
    const { schedule, successes, outcome } = play(featureSeconds);
    return { ...outcome, schedule, successes, featureSeconds, free: play(0).outcome };
  });
}
