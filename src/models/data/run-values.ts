import { InputError, type Place } from "../../core/errors.js";
import { PENALTY } from "../scenario.js";
import type { RunEnd } from "./records.js";

/** The status of a solver that cannot take an instance, and so gets no turn on it. */
export const RULED_OUT = "not_applicable";

const STATUSES: [RunEnd, string[]][] = [
  ["solved", ["target", "optimal", "ok", "solved", "success", "successful", "true", "yes", "1"]],
  ["timeout", ["cutoff", "timeout", "unsolved", "unsuccessful", "false", "no", "0"]],
  ["failed", ["converged", "memout", "crash", "crashed", "other", "error", "failed", "failure"]],
  ["ruled-out", [RULED_OUT]],
  ["censored", ["capped", "censored", "superseded", "interrupted"]],
];

/** An unknown status is refused: taking it for any other would silently change every figure. */
export function endOfStatus(status: string, place: Place): RunEnd {
  const word = status.trim().toLowerCase();
  const known = STATUSES.find(([, words]) => words.includes(word));
  if (known) return known[0];
  const advice = "use ok for a success, timeout or crash for a failure, and capped for a run that was stopped early";
  throw new InputError(`the status "${status}" is unknown; ${advice}`, place);
}

/** The cutoff that the runs of a table had. */
export function cutoffOfTable(recorded: number | undefined, asked: number | undefined, file: string): number {
  const cutoff = recorded ?? asked;
  if (cutoff === undefined) throw new InputError("the runs' cutoff is not recorded; give it with --cutoff", { file });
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
