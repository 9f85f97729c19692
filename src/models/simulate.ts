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

/**
 * Replays a schedule on recorded runs, over every combination of the solvers' repetitions. A solver that gets a second
 * turn repeats its run from the start, and so gains only from the time beyond its first. The clock starts at `start`,
 * the cost of the features. `onSolved` hears of each way to succeed.
 */
export function simulate(
  schedule: Slot<number>[],
  runs: number[][],
  { start, cutoff }: { start: number; cutoff: number },
  onSolved?: (success: Success) => void,
): Outcome {
  let clock = start;
  let unsolved = 1;
  let total = 0;
  for (let turn = 0; turn < schedule.length && unsolved > 0 && clock < cutoff; turn++) {
    const { solver } = schedule[turn];
    const length = Math.min(schedule[turn].seconds, cutoff - clock);
    let tried = -1;
    for (let earlier = 0; earlier < turn; earlier++) {
      if (schedule[earlier].solver === solver) tried = Math.max(tried, schedule[earlier].seconds);
    }
    let open = 0;
    let stillOpen = 0;
    for (const seconds of runs[solver]) {
      if (seconds > tried) open++;
      if (seconds > tried && seconds > length) stillOpen++;
    }
    for (const seconds of runs[solver]) {
      if (seconds <= tried || seconds > length) continue;
      const chance = unsolved / open;
      total += chance * (clock + seconds);
      onSolved?.({ seconds: clock + seconds, chance });
    }
    unsolved *= stillOpen / open;
    clock += length;
  }
  return { par10: total + unsolved * PENALTY * cutoff, solved: 1 - unsolved };
}
