import { lowerBound } from "../candidates/sets.js";
import { type Problem, tourCost } from "../instances/problem.js";
import { spaceFillingTour } from "../tours/space-filling.js";
import { exactTour } from "./exact.js";
import type { SearchControl, SearchEnd } from "./search.js";

/** A search has converged when this many independent restarts have ended at the best cost. */
export const RESTARTS_TO_AGREE = 3;

/** The best tour and bound of a search so far, and its stopping rules. Tiny problems are solved on construction. */
export class Standings {
  tour: Int32Array = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  private bound = Number.NEGATIVE_INFINITY;
  private agreeing = 0;
  private readonly solvedExactly: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly control: SearchControl,
  ) {
    const exact = exactTour(problem);
    this.solvedExactly = exact !== undefined;
    this.offer(exact ?? control.initialTour ?? spaceFillingTour(problem));
    if (exact) this.prove(this.cost);
  }

  offer(tour: Int32Array, cost = tourCost(this.problem, tour)): void {
    if (cost >= this.cost) return;
    this.tour = tour.slice();
    this.cost = cost;
    this.agreeing = 0;
    this.control.onTour(tour.slice(), cost);
  }

  prove(bound: number | undefined): void {
    if (bound === undefined || bound <= this.bound) return;
    this.bound = bound;
    this.control.onBound?.(bound);
  }

  /** Computes a lower bound if there is none, unless a target is set: then only the time to it counts. */
  seekBound(): void {
    if (this.control.target === undefined && !Number.isFinite(this.bound)) this.prove(lowerBound(this.problem));
  }

  /** Records the cost at which an independent restart ended. */
  endRestart(cost: number): void {
    if (cost === this.cost) this.agreeing++;
  }

  /** Why the search should return, if it should. */
  end(): SearchEnd | undefined {
    const { target, stopWhenConverged } = this.control;
    if (target !== undefined && this.cost <= target) return "target";
    if (this.solvedExactly || (target === undefined && this.cost <= this.bound)) return "optimal";
    if (stopWhenConverged && this.agreeing >= RESTARTS_TO_AGREE) return "converged";
    return this.control.shouldStop() ? "stopped" : undefined;
  }
}
