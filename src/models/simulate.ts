import { PENALTY } from "./scenario.js";
import type { Slot } from "./schedule.js";

/** The expected result on one instance. */
export interface Outcome {
  par10: number;
  /** The chance of reaching the target within the cutoff. */
  solved: number;
}

/** A replay adds up the same runs in another order than `par10` does, so the two may differ by this share. */
export const REPLAY_ROUNDING = 1e-12;

/** One way to reach the target. */
export interface Success {
  seconds: number;
  chance: number;
}

export interface Timing {
  cutoff: number;
  /** The cost of the features. */
  start: number;
  /** How many turns come before the features. */
  opening?: number;
}

/**
 * Replays a schedule on recorded runs, over every combination of the solvers' repetitions. A solver's later turn resumes
 * its run. `onSolved` hears of each way to succeed.
 */
export function simulate(
  schedule: Slot<number>[],
  runs: number[][],
  { start, cutoff, opening = 0 }: Timing,
  onSolved?: (success: Success) => void,
): Outcome {
  const had: number[] = [];
  let [clock, unsolved, total] = [0, 1, 0];
  for (let turn = 0; turn < schedule.length && unsolved > 0; turn++) {
    if (turn === opening) clock += start;
    if (clock >= cutoff) break;
    const { solver } = schedule[turn];
    const length = Math.min(schedule[turn].seconds, cutoff - clock);
    const before = had[solver] ?? 0;
    const isOpen = (seconds: number) => had[solver] === undefined || seconds > before;
    let [open, solved] = [0, 0];
    for (const seconds of runs[solver]) open += Number(isOpen(seconds));
    for (const seconds of runs[solver]) {
      if (!isOpen(seconds) || seconds > before + length) continue;
      solved++;
      total += (unsolved / open) * (clock + seconds - before);
      onSolved?.({ seconds: clock + seconds - before, chance: unsolved / open });
    }
    unsolved *= 1 - solved / open;
    had[solver] = before + length;
    clock += length;
  }
  return { par10: total + unsolved * PENALTY * cutoff, solved: 1 - unsolved };
}
