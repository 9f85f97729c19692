import { featureCharges } from "../../models/charges.js";
import { solverOrStandIn } from "../../models/fallback.js";
import { forecast, forecastAtReview } from "../../models/forecast.js";
import { featuresByTier, type Model, neededFeatureGroups } from "../../models/model.js";
import { outlineFrom } from "../../models/opening.js";
import { Planner } from "../../models/planner.js";
import { FIRST_TURN, withReview } from "../../models/review.js";
import { eligibleOn, goalOf, type Scenario } from "../../models/scenario.js";
import { chosenSolver, type Forecast, type Slot } from "../../models/schedule.js";
import { type Outcome, type Success, simulate } from "../../models/simulate.js";
import { mean } from "../../models/statistics.js";

/** What a policy does on one instance. */
export interface Course {
  schedule: Slot[];
  featureSeconds: number;
  /** How many turns come before the features. */
  opening?: number;
}

/** A course and what comes of it. Under a goal of quality, `par10` is the result, of which lower is better. */
export interface Replay extends Course, Outcome {
  successes: Success[];
  /** The outcome if features cost nothing. */
  free: Outcome;
  /** The policy would have run a solver that is ruled out here, and another stood in. */
  fellBack: boolean;
}

export const costsOf = (outcomes: Outcome[]): number[] => outcomes.map(({ par10 }) => par10);

/** Follows the course on an instance's recorded runs. A quality is known only for a whole run, so there the choice's counts. */
export function outcomeOf(
  scenario: Scenario,
  runs: number[][],
  { schedule, featureSeconds, opening }: Course,
): Outcome & Pick<Replay, "successes"> {
  const successes: Success[] = [];
  if (goalOf(scenario).kind === "quality") {
    return { par10: mean(runs[scenario.solvers.indexOf(chosenSolver({ schedule }))]), solved: Number.NaN, successes };
  }
  const slots = schedule.map((slot) => ({ ...slot, solver: scenario.solvers.indexOf(slot.solver) }));
  const timing = { start: featureSeconds, cutoff: scenario.cutoff, opening };
  return { ...simulate(slots, runs, timing, (way) => successes.push(way)), successes };
}

function replayOf(scenario: Scenario, row: number, courseAfter: (featureSeconds: number) => Course, charge: number) {
  const { runs } = scenario.instances[row];
  const course = courseAfter(charge);
  const outcome = outcomeOf(scenario, runs, course);
  const { par10, solved } = charge > 0 ? outcomeOf(scenario, runs, courseAfter(0)) : outcome;
  return { ...course, ...outcome, free: { par10, solved } };
}

/** The feature values of each instance, by name. */
export const valuesByInstance = ({ instances, features }: Scenario): Record<string, number>[] =>
  instances.map((_, row) => Object.fromEntries(features.map(({ name, values }) => [name, values[row]])));

/** Plans each instance exactly as `solve` would, among the solvers that the scenario has, and replays the plan. */
export function replayModel(model: Model, scenario: Scenario): Replay[] {
  const { cutoff, solvers, instances } = scenario;
  const planner = new Planner(model);
  const selects = neededFeatureGroups(model).length > 0;
  const charges = featuresByTier(model).map((read) => {
    const features = scenario.features.filter(({ name }) => selects && read.some((one) => one.name === name));
    return featureCharges(
      scenario,
      features.map(({ group }) => group),
    );
  });
  const values = valuesByInstance(scenario);
  const forecasts = selects ? forecast(model, values) : [];
  const firstTurns = scenario.featureGroups.find(({ name }) => name === FIRST_TURN.group)?.seconds;
  const revised = firstTurns && forecastAtReview(model, values);

  return instances.map((instance, row) => {
    const eligible = eligibleOn(instance, solvers).map((solver) => solvers[solver]);
    const courseAmong = (allowed: string[], featureSeconds: number): Course => {
      const opening = planner.opening(
        outlineFrom((name) => values[row][name]),
        allowed,
      );
      const left = Math.max(0, cutoff - featureSeconds - (opening?.seconds ?? 0));
      const planBy = (expected?: Forecast) => planner.plan(expected, { cutoff: left, solvers: allowed }).schedule;
      const first = planBy(forecasts[row]);
      const schedule = revised
        ? withReview([first, () => planBy(revised[row])], planner.reviewers, firstTurns[row], opening ? [opening] : [])
        : first;
      return opening ? { schedule: [opening, ...schedule], featureSeconds, opening: 1 } : { schedule, featureSeconds };
    };
    const charge = charges[forecasts[row]?.tier ?? 0][row];
    const wished = eligible.length < solvers.length ? courseAmong(solvers, charge).schedule : [];
    return {
      ...replayOf(scenario, row, (seconds) => courseAmong(eligible, seconds), charge),
      fellBack: wished.some(({ solver }) => !eligible.includes(solver)),
    };
  });
}

/** The course of running one solver, with no features. */
export const alone = (solver: string): Course => ({
  schedule: [{ solver, seconds: Number.POSITIVE_INFINITY, role: "choice" }],
  featureSeconds: 0,
});

/** Replays a course that was chosen with no regard to what is ruled out. The first of `standIns` that applies takes such turns. */
export function replayCourse(scenario: Scenario, row: number, course: Course, standIns: string[]): Replay {
  const { solvers, instances } = scenario;
  const order = standIns.map((id) => solvers.indexOf(id));
  const schedule = course.schedule.map((slot) => ({
    ...slot,
    solver: solvers[solverOrStandIn(solvers.indexOf(slot.solver), order, instances[row], solvers)],
  }));
  return {
    ...replayOf(scenario, row, (featureSeconds) => ({ schedule, featureSeconds }), course.featureSeconds),
    fellBack: schedule.some(({ solver }, turn) => solver !== course.schedule[turn].solver),
  };
}
