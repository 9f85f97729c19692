// What the loop of a solve asks, and what it is told.
import type { Tour } from "../engine/engine.js";
import type { Job } from "../solvers/member.js";
import type { Incumbent } from "../solvers/search/incumbent.js";
import type { SearchEnd } from "../solvers/search/search.js";

/** A member's turn on a thread. It resumes the member's run there, or starts one, to which `hints` and `team` apply. */
export interface Turn extends Pick<Job, "hints" | "team" | "replaceable"> {
  member: string;
  /** In seconds' worth. Infinity takes all that is left. */
  effort: number;
}

/** What one run has shown so far. */
export interface RunRecord {
  member: string;
  seed: number;
  effort: number;
  /** The effort up to its last tour that beat all others. */
  effortToBest: number;
  seconds: number;
  tour?: Tour;
  /** Of that tour; Infinity if it has given none. */
  cost: number;
  /** The costs at which its restarts have ended. */
  restarts: number[];
  /** Present once it has ended by itself. */
  end?: SearchEnd | "failed";
  error?: string;
}

/** What the solve has seen so far. It is always up to date. */
export interface Seen {
  readonly best: Readonly<Incumbent>;
  /** Of all threads, in the order of starting. */
  readonly runs: readonly RunRecord[];
  /** The best tour has a forbidden leg, and there is no proof that every tour has. */
  readonly lacksAllowedTour: boolean;
}

/**
 * Gives a thread its turns, and hears after each how the run stands. It returns `converged` to end the solve, or nothing
 * to leave that to the other threads.
 */
export type Policy = AsyncGenerator<Turn, "converged" | undefined, RunRecord>;
