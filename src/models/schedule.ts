import type { ScheduleRules } from "./model.js";

/** A solver's turn. The last of a schedule takes all the time that is left, and has Infinity for its seconds. */
export interface Slot<Solver = string> {
  solver: Solver;
  seconds: number;
  role: "presolver" | "choice" | "fallback";
}

/** What a model expects of an instance. Solvers are positions in the model, so the lowest is the single best. */
export interface Forecast {
  /** Predicted seconds of every solver. */
  seconds: number[];
  /** The solvers that may run, best first. */
  ranking: number[];
}

export const LONGEST_PRESOLVER_SHARE = 0.2;
/** A choice that would hand over later than this leaves its fallback too little time to be worth the lost work. */
const LATEST_HANDOVER_SHARE = 0.5;

/** The schedule for the `available` seconds, from rules that were tuned at `trainingCutoff`. */
export function arrange(
  { presolver, overrun }: ScheduleRules,
  { seconds, ranking }: Forecast,
  available: number,
  trainingCutoff: number,
): Slot<number>[] {
  const [choice, fallback] = ranking;
  const rest = Number.POSITIVE_INFINITY;
  // Training says nothing of the time past its cutoff, so that goes to the solver that failed least.
  const outlastsTraining = available > trainingCutoff;
  const safest = outlastsTraining ? Math.min(...ranking) : choice;
  if (outlastsTraining && seconds[choice] >= trainingCutoff) return [{ solver: safest, seconds: rest, role: "choice" }];

  const known = Math.min(available, trainingCutoff);
  const slots: Slot<number>[] = [];
  const presolving = Math.min(presolver?.seconds ?? 0, LONGEST_PRESOLVER_SHARE * known);
  let left = known;
  if (presolver && presolving > 0 && presolver.solver !== choice && ranking.includes(presolver.solver)) {
    slots.push({ solver: presolver.solver, seconds: presolving, role: "presolver" });
    left -= presolving;
  }
  const patience = overrun === undefined ? rest : Math.max(overrun * seconds[choice], presolving);
  if (fallback !== undefined && patience <= LATEST_HANDOVER_SHARE * left) {
    slots.push({ solver: choice, seconds: patience, role: "choice" });
    slots.push({ solver: fallback, seconds: left - patience, role: "fallback" });
  } else {
    slots.push({ solver: choice, seconds: left, role: "choice" });
  }
  const last = slots[slots.length - 1];
  // Starting afresh pays only when at least as much time is left as has been spent.
  if (available >= 2 * trainingCutoff && last.solver !== safest) {
    slots.push({ solver: safest, seconds: rest, role: "fallback" });
  } else {
    last.seconds = rest;
  }
  return slots;
}
