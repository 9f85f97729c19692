// The rules of version 1 models, and of the selectors `regression` and `pairwise`, as turns: a short presolver, the
// choice, and a fallback once the choice has overrun its prediction.
import type { Handover, ScheduleRules } from "./model.js";
import type { Forecast, Slot } from "./schedule.js";

export const LONGEST_PRESOLVER_SHARE = 0.2;
/** A choice that would hand over later than this leaves its fallback too little time to be worth the lost work. */
const LATEST_HANDOVER_SHARE = 0.5;

/** Run times have heavy tails, so a run that overruns is taken to need this many times as long. */
const OVERRUN_OUTLOOK = 100;

function patienceFor({ overrun, latestShare }: Handover, predicted: number, left: number): number | undefined {
  if (latestShare !== undefined) return Math.min(overrun * predicted, latestShare * left);
  return overrun * predicted <= LATEST_HANDOVER_SHARE * left ? overrun * predicted : undefined;
}

/** The solver with the least predicted time, given that the choice has not finished within `patience`. */
function fallbackFor({ coupling }: Handover, { seconds, ranking }: Forecast, patience: number): number {
  const choice = ranking[0];
  const surprise = Math.log(Math.max(1, patience / seconds[choice]) * OVERRUN_OUTLOOK);
  const revised = (solver: number): number => Math.log(seconds[solver]) + coupling[choice][solver] * surprise;
  return ranking.slice(1).reduce((best, solver) => (revised(solver) < revised(best) ? solver : best));
}

/** The turns within `time`: a presolver, the choice and its fallback, as far as the rules have them. */
function turns({ presolver, handover }: ScheduleRules, forecast: Forecast, time: number): Slot<number>[] {
  const { seconds, ranking } = forecast;
  const choice = ranking[0];
  const slots: Slot<number>[] = [];
  let left = time;
  if (presolver && presolver.solver !== choice && ranking.includes(presolver.solver)) {
    const brief = Math.min(presolver.seconds, LONGEST_PRESOLVER_SHARE * time);
    slots.push({ solver: presolver.solver, seconds: brief, role: "presolver" });
    left -= brief;
  }
  const patience = handover && ranking.length > 1 ? patienceFor(handover, seconds[choice], left) : undefined;
  slots.push({ solver: choice, seconds: patience ?? left, role: "choice" });
  if (handover && patience !== undefined) {
    slots.push({ solver: fallbackFor(handover, forecast, patience), seconds: left - patience, role: "fallback" });
  }
  return slots;
}

/** Training says nothing of the time past its cutoff, so that goes to the solver that failed least. */
function turnsBeyondTraining(rules: ScheduleRules, forecast: Forecast, trainingCutoff: number): Slot<number>[] {
  const safest = Math.min(...forecast.ranking);
  if (forecast.seconds[forecast.ranking[0]] >= trainingCutoff) return [{ solver: safest, seconds: 0, role: "choice" }];
  // A last resort just before the training cutoff makes no sense when the real one is far off.
  const handover = rules.handover && { ...rules.handover, latestShare: undefined };
  const slots = turns({ ...rules, handover }, forecast, trainingCutoff);
  return slots[slots.length - 1].solver === safest
    ? slots
    : [...slots, { solver: safest, seconds: 0, role: "fallback" }];
}

/** The schedule for the `available` seconds, from rules that were tuned at `trainingCutoff`. */
export function arrange(
  rules: ScheduleRules,
  forecast: Forecast,
  available: number,
  trainingCutoff: number,
): Slot<number>[] {
  // A fresh start after the training cutoff pays only if as much time is left as has been spent.
  const slots =
    available >= 2 * trainingCutoff
      ? turnsBeyondTraining(rules, forecast, trainingCutoff)
      : turns(rules, forecast, available);
  slots[slots.length - 1].seconds = Number.POSITIVE_INFINITY;
  return slots;
}
