import type { Steps } from "../engine/steps.js";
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
  /** Stop once restarts agree on the best cost. */
  stopWhenConverged: boolean;
  initialTour?: Int32Array;
  team?: Team;
  /** Called with each tour that beats all before it. The array is never changed. */
  onTour(tour: Int32Array, cost: number): void;
  /** Called with a proven lower bound on the cost of any tour. */
  onBound?(bound: number): void;
}

/** Why a search returned. `optimal` comes with a proof. */
export type SearchEnd = "target" | "optimal" | "converged" | "stopped";

/** A search, for problems of any size from one node up. It rests between its steps, and is stopped by dropping it. */
export type Search = (problem: Problem, control: SearchControl) => Steps<SearchEnd>;
