import { formatSeconds, toDigits } from "./statistics.js";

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
  /** The size of the one at hand, where that is known. */
  cities?: number;
  /** From 0, where it is as like its neighbours as they are like theirs, to 1. */
  unfamiliarity?: number;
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

/** Planned turns for the `available` seconds. The time past a `trainingCutoff`, of which they say nothing, goes to the choice. */
export function complete(turns: Slot<number>[], available: number, trainingCutoff = Infinity): Slot<number>[] {
  const slots: Slot<number>[] = [];
  for (let at = 0, clock = 0; at < turns.length && (at === 0 || clock < available); clock += turns[at++].seconds)
    slots.push({ ...turns[at] });
  const choice = slots.find(({ role }) => role === "choice") ?? slots[slots.length - 1];
  choice.role = "choice";
  if (
    Number.isFinite(trainingCutoff) &&
    available >= 2 * trainingCutoff &&
    choice.solver !== slots[slots.length - 1].solver
  )
    slots.push({ ...choice });
  slots[slots.length - 1].seconds = Number.POSITIVE_INFINITY;
  return slots;
}

/** The seconds that each solver has in these turns. */
export function totalsOf<Solver>(turns: readonly Slot<Solver>[]): Map<Solver, number> {
  const totals = new Map<Solver, number>();
  for (const { solver, seconds } of turns) totals.set(solver, (totals.get(solver) ?? 0) + seconds);
  return totals;
}

/** Each further round is so many times as long as all before it. */
const ROUND_GROWTH = 2;
const MOST_ROUNDS = 6;
/** A solver with less of the planned time had only a quick try, which is not worth repeating. */
const LEAST_SHARE = 0.1;
/** Of the choice's time, where the plan has no other solver. */
const RUNNER_UP_SHARE = 1 / 3;

/**
 * Planned turns, and after them ever longer rounds in which the solvers keep their shares. An instance that outlasts the plan
 * is harder than its neighbours, which is no reason to stop hedging. If the plan had only one solver, the next in the
 * `ranking` joins it.
 */
export function withRounds(turns: Slot<number>[], ranking: number[] = []): Slot<number>[] {
  const planned = turns.reduce((sum, { seconds }) => sum + seconds, 0);
  const choice = turns.find(({ role }) => role === "choice")?.solver;
  const kept = [...totalsOf(turns)].filter(
    ([solver, seconds]) => solver === choice || seconds >= LEAST_SHARE * planned,
  );
  const runnerUp = ranking.find((solver) => solver !== choice);
  if (kept.length === 1 && runnerUp !== undefined) kept.push([runnerUp, RUNNER_UP_SHARE * kept[0][1]]);
  const round = (number: number) =>
    kept.map(([solver, seconds]): Slot<number> => {
      const stretched = toDigits(seconds * ROUND_GROWTH * (1 + ROUND_GROWTH) ** number, 3);
      return { solver, seconds: stretched, role: solver === choice ? "choice" : "fallback" };
    });
  return [...turns, ...Array.from({ length: kept.length > 1 ? MOST_ROUNDS : 0 }, (_, number) => round(number)).flat()];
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
