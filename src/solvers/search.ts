import type { Problem } from "../instances/problem.js";

/** The threads that run the same search on one problem. Each hears what all the others tell, in order. */
export interface Team {
  /** From 0. There are at least two. */
  place: number;
  tell(news: unknown): void;
  /** The oldest news not yet heard, if any. */
  hear(): unknown;
}

/** What a search is told, and how it reports. It never reads the clock, so outside a team one seed gives one path. */
export interface SearchControl {
  seed: number;
  /** Stop at a tour that costs at most this. */
  target?: number;
  /** Stop once independent restarts agree on the best cost. */
  stopWhenConverged: boolean;
  initialTour?: Int32Array;
  team?: Team;
  /** Polled between steps. A step can be long, so a hard cutoff needs the search in a thread that can be ended. */
  shouldStop(): boolean;
  /** Called with each tour that beats all before it. The array is the receiver's to keep. */
  onTour(tour: Int32Array, cost: number): void;
  /** Called with a proven lower bound on the cost of any tour. */
  onBound?(bound: number): void;
}

/** Why a search returned. `optimal` comes with a proof. */
export type SearchEnd = "target" | "optimal" | "converged" | "stopped";

/** A synchronous search, for problems of any size from one node up. */
export type Search = (problem: Problem, control: SearchControl) => SearchEnd;
