import type { Problem } from "../instances/problem.js";

/** What a search is told, and how it reports. A search never reads the clock, so one seed gives one search path. */
export interface SearchControl {
  seed: number;
  /** Stop at a tour that costs at most this. */
  target?: number;
  /** Stop once independent restarts agree on the best cost. */
  stopWhenConverged: boolean;
  initialTour?: Int32Array;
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
