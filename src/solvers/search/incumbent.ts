import type { Tour } from "../../engine/engine.js";

/** The best tour and the best lower bound, in the problem's nodes and costs. A search has one, and so has a solve. */
export class Incumbent {
  tour: Tour = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  bound = Number.NEGATIVE_INFINITY;

  /** Takes a tour that costs less, and says whether it has. */
  offer(tour: Tour, cost: number): boolean {
    if (cost >= this.cost) return false;
    [this.tour, this.cost] = [tour, cost];
    return true;
  }

  /** Takes a bound that is higher, and says whether it has. */
  prove(bound: number | undefined): boolean {
    if (bound === undefined || bound <= this.bound) return false;
    this.bound = bound;
    return true;
  }

  /** No cost is negative, so a tour of cost 0 is its own proof. */
  get isProven(): boolean {
    return this.cost <= Math.max(0, this.bound);
  }
}
