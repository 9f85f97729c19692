import { formatSeconds } from "./statistics.js";

/** A solver's turn, which resumes any earlier one. The last of a schedule takes all the time that is left, and has Infinity for its seconds. */
export interface Slot<Solver = string> {
  solver: Solver;
  seconds: number;
  role: "presolver" | "choice" | "fallback";
}

/** Training instances that are like the one at hand, with how much each counts. */
export interface Neighbours {
  rows: number[];
  weights: number[];
}

/** What a model expects of an instance. Solvers are positions in the model, so the lowest is the single best. */
export interface Forecast {
  /** Predicted seconds of every solver. */
  seconds: number[];
  /** Its predicted result at the cutoff, where the model was trained for that. Lower is better. */
  values?: number[];
  /** The solvers that may run, best first. */
  ranking: number[];
  neighbours?: Neighbours;
  /** It rests on no features: the seconds are those that are typical in training. */
  isBlind?: boolean;
}

/** Planned turns for the `available` seconds. Training says nothing of the time past its cutoff, which goes to the choice. */
export function complete(turns: Slot<number>[], available: number, trainingCutoff: number): Slot<number>[] {
  const slots: Slot<number>[] = [];
  for (let at = 0, clock = 0; at < turns.length && (at === 0 || clock < available); clock += turns[at++].seconds)
    slots.push({ ...turns[at] });
  const choice = slots.find(({ role }) => role === "choice") ?? slots[slots.length - 1];
  choice.role = "choice";
  if (available >= 2 * trainingCutoff && choice.solver !== slots[slots.length - 1].solver) slots.push({ ...choice });
  slots[slots.length - 1].seconds = Number.POSITIVE_INFINITY;
  return slots;
}

export function chosenSolver({ schedule }: { schedule: Slot[] }): string {
  return (schedule.find(({ role }) => role === "choice") ?? schedule[0]).solver;
}

/** "eax for 2.00 s, then hybrid". A solver's turns in a row read as one. */
export function describeSchedule(schedule: Slot[]): string {
  const joined: Slot[] = [];
  for (const slot of schedule) {
    const last = joined.at(-1);
    if (last?.solver === slot.solver) last.seconds += slot.seconds;
    else joined.push({ ...slot });
  }
  return joined
    .map(({ solver, seconds }) => (Number.isFinite(seconds) ? `${solver} for ${formatSeconds(seconds)}` : solver))
    .join(", then ");
}
