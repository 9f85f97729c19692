import type { Job } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import type { Certainty } from "../../solvers/search/stopping-rule.js";
import { LARGEST_INT } from "./limits.js";
import type { ProgramControl } from "./program-run.js";

/** A program does not count its effort, so only its restarts can tell that it has converged. */
const RESTARTS_TO_AGREE: Record<Certainty, number> = { low: 2, normal: 3, high: 6 };

const RESERVE = { share: 0.2, mostSeconds: 5 };

/** A program that may be silent to its end shows a hang only by overrunning, so some time is held back for the next solver. */
export const reserveFor = ({ replaceable, left }: Job): number =>
  replaceable ? Math.min(RESERVE.share * Math.min(left.seconds, left.effort), RESERVE.mostSeconds) : 0;

/** A time limit for a program that falls after ours, so that it ends by itself only if we are gone. */
export const wholeSecondsPast = (seconds: number): number => Math.min(Math.ceil(seconds) + 2, LARGEST_INT);

/** How long a native program may take to say its first word. */
export const startUpPatience = ({ problem, left }: Job): number =>
  Math.max(1, Math.min(left.seconds / 10, 10)) + problem.size / 5000;

/** Takes the cost at which each restart ends, and tells whether enough of them agree on the best. */
export function agreement(
  { certainty = "normal" }: Job,
  needed = RESTARTS_TO_AGREE[certainty],
): (cost: number) => boolean {
  let best = Number.POSITIVE_INFINITY;
  let agreeing = 0;
  return (cost) => {
    if (cost < best) [best, agreeing] = [cost, 0];
    if (cost === best) agreeing++;
    return agreeing >= needed;
  };
}

/** Starts a program again and again, each time with the next seed, until `attempt` says that it has converged. */
export async function restart(
  job: Job,
  { signal }: ProgramControl,
  attempt: (seed: number) => Promise<boolean>,
): Promise<SearchEnd> {
  for (let count = 0; !signal.aborted; count++) {
    const converged = await attempt((job.seed + count) % LARGEST_INT);
    if (converged && job.stopWhenConverged && !signal.aborted) return "converged";
  }
  return "stopped";
}
