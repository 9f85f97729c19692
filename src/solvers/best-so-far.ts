import { lowerBound } from "../candidates/held-karp.js";
import type { Engine, Tour } from "../engine/engine.js";
import type { Steps } from "../engine/steps.js";
import type { SearchControl, SearchEnd } from "./search.js";

/** A search has converged when this many restarts have ended at the best cost. */
export const RESTARTS_TO_AGREE = 3;
/** Or when this many have not bettered it, and at least twice as many as went before it. */
const FUTILE_RESTARTS = 12;

/** The best tour and bound of a search, and its stopping rules. */
export class BestSoFar {
  tour: Tour = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  private bound = Number.NEGATIVE_INFINITY;
  private restarts = { beforeBest: 0, sinceBest: 0, agreeing: 0 };

  constructor(
    private readonly engine: Engine,
    private readonly control: SearchControl,
  ) {}

  offer(tour: Tour, cost = this.engine.tourCost(tour)): void {
    if (cost >= this.cost) return;
    this.tour = tour;
    this.cost = cost;
    this.restarts = { beforeBest: this.restarts.beforeBest + this.restarts.sinceBest, sinceBest: 0, agreeing: 0 };
    this.control.onTour(tour, cost);
  }

  prove(bound: number | undefined): void {
    if (bound === undefined || bound <= this.bound) return;
    this.bound = bound;
    this.control.onBound?.(bound);
  }

  /** Computes a lower bound if there is none and it is wanted. With a target, only the time to that counts. */
  *seekBound(): Steps {
    const isWanted = this.control.onBound && this.control.target === undefined;
    if (isWanted && !Number.isFinite(this.bound)) this.prove(yield* lowerBound(this.engine));
  }

  /** Records the cost at which a restart ended. */
  endRestart(cost: number): void {
    this.restarts.sinceBest++;
    if (cost === this.cost) this.restarts.agreeing++;
  }

  /** Takes the word of another search that the best tour will not be bettered. */
  settle(): void {
    this.restarts.agreeing = RESTARTS_TO_AGREE;
  }

  get hasConverged(): boolean {
    const { beforeBest, sinceBest, agreeing } = this.restarts;
    return agreeing >= RESTARTS_TO_AGREE || sinceBest >= Math.max(FUTILE_RESTARTS, 2 * beforeBest);
  }

  /** Why the search should return, if it should. */
  end(): SearchEnd | undefined {
    const { target, stopWhenConverged } = this.control;
    if (target !== undefined && this.cost <= target) return "target";
    if (target === undefined && this.cost <= this.bound) return "optimal";
    return stopWhenConverged && this.hasConverged ? "converged" : undefined;
  }
}
