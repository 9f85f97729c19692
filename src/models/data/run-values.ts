import { InputError, type Place } from "../../core/errors.js";
import { PENALTY } from "../scenario.js";

const SUCCESSES = ["target", "optimal", "ok", "solved", "success", "successful", "true", "yes", "1"];
const FAILURES = [
  ...["cutoff", "converged", "interrupted", "timeout", "memout", "not_applicable", "crash", "crashed", "other"],
  ...["error", "failed", "failure", "unsolved", "unsuccessful", "false", "no", "0"],
];

/** An unknown status is refused: taking it for either would silently change every figure. */
export function isSuccess(status: string, place: Place): boolean {
  const word = status.trim().toLowerCase();
  if (SUCCESSES.includes(word) || FAILURES.includes(word)) return SUCCESSES.includes(word);
  throw new InputError(
    `the status "${status}" is unknown; use ok for a success, timeout or crash for a failure`,
    place,
  );
}

/** The status of a solver that cannot take an instance, and so gets no turn on it. */
export const RULED_OUT = "not_applicable";
export const saysRuledOut = (status = ""): boolean => status.trim().toLowerCase() === RULED_OUT;

/** Runs can be judged at a shorter cutoff than they had, but not at a longer one. */
export function chooseCutoff(recorded: number | undefined, asked: number | undefined, file: string): number {
  const cutoff = asked ?? recorded;
  if (cutoff === undefined) throw new InputError("the runs' cutoff is not recorded; give it with --cutoff", { file });
  if (recorded !== undefined && cutoff > recorded) {
    throw new InputError(`the runs were cut off at ${recorded} s, so --cutoff cannot be ${cutoff}`, { file });
  }
  return cutoff;
}

const USUAL_REPETITIONS = 10;
const MOST_REPETITIONS = 10_000;

/**
 * Runs whose PAR10 is the given one. Above the cutoff it is a mean over successes and failures, which a schedule has to
 * tell apart: this finds the fewest runs, from ten up, that give it with all successes equally long.
 */
export function runsWithPar10(par10: number, cutoff: number): number[] {
  if (par10 <= cutoff) return [par10];
  for (let count = USUAL_REPETITIONS; count <= MOST_REPETITIONS && par10 < PENALTY * cutoff; count++) {
    const failures = Math.floor((par10 * count) / (PENALTY * cutoff));
    const seconds = Math.max(0, (par10 * count - failures * PENALTY * cutoff) / (count - failures));
    if (seconds <= cutoff) {
      return Array.from({ length: count }, (_, run) => (run < failures ? Number.POSITIVE_INFINITY : seconds));
    }
  }
  return [Number.POSITIVE_INFINITY];
}
