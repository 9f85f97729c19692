import type { Steps } from "../../core/steps.js";
import type { Penalties } from "../../engine/engine.js";
import type { Certificate } from "../../exact/certificate.js";
import type { Graph } from "../../instances/graph.js";
import type { Problem } from "../../instances/problem.js";
import type { Certainty } from "./stopping-rule.js";

/** The threads that run the same search on one problem. Each hears what all the others tell, in order. */
export interface Team {
  /** From 0. */
  place: number;
  size: number;
  tell(news: unknown): void;
  /** The oldest news not yet heard, if any. */
  hear(): unknown;
  /** Says that the search has nothing to do until there is news. */
  rest(): void;
}

/** What the features have found out, in the problem's nodes. */
export interface Hints {
  nearest?: Graph;
  tree?: Graph;
  tours?: Int32Array[];
}

/** What a search is told. Plain data, so that it can be sent to a thread or a process. */
export interface SearchSettings {
  seed: number;
  /** Stop at a tour that costs at most this. */
  target?: number;
  stopWhenConverged: boolean;
  /** `normal` by default. */
  certainty?: Certainty;
  initialTour?: Int32Array;
  /** The space-filling tour, where the caller has it already. */
  firstTour?: Int32Array;
  hints?: Hints;
  /** A lower bound that another search has proven. */
  bound?: number;
  /** Those that earlier searches have computed. The search adds its own. */
  penalties?: Penalties;
  /** Whether a proof is to come with its certificate. */
  certify?: boolean;
}

/** The same with the ways to hear and report. A search never reads the clock, so outside a team one seed gives one path. */
export interface SearchControl extends SearchSettings {
  /** Gives, once, a tour that another solver has found while this one was paused. */
  handedOn?(): Int32Array | undefined;
  team?: Team;
  /** Called with each tour that beats all before it. The array is never changed. */
  onTour(tour: Int32Array, cost: number): void;
  /** Called with a proven lower bound on the cost of any tour. */
  onBound?(bound: number): void;
  /** Called with the cost at which each restart ends. */
  onRestart?(cost: number): void;
  onCertificate?(certificate: Certificate): void;
}

/** Why a search returned. `optimal` comes with a proof. */
export type SearchEnd = "target" | "optimal" | "converged" | "stopped";

/** A search, for problems of any size from one node up. It rests between its steps, and is stopped by dropping it. */
export type Search = (problem: Problem, control: SearchControl) => Steps<SearchEnd>;
