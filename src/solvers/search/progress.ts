import type { Steps } from "../../core/steps.js";
import type { Engine, Tour } from "../../engine/engine.js";
import { lowerBound } from "../candidates/held-karp.js";
import { Incumbent } from "./incumbent.js";
import type { SearchControl, SearchEnd } from "./search.js";
import { PATIENCE, StoppingRule } from "./stopping-rule.js";

/** What a strategy works with. */
export interface Context {
  engine: Engine;
  best: SearchProgress;
  control: SearchControl;
}

/** Offers ever better tours to `best`, without end. Its problem has more than a handful of nodes. */
export type Strategy = (context: Context) => Steps<never>;

/** A search's incumbent, which reports each change and knows when it is time to stop. */
export class SearchProgress extends Incumbent {
  private readonly rule: StoppingRule;
  private isSettled = false;
  private isBounding = false;

  constructor(
    private readonly engine: Engine,
    private readonly control: SearchControl,
  ) {
    super();
    const { certainty = "normal", team } = control;
    // Each thread of a team hears the others' results, so their effort counts too.
    this.rule = new StoppingRule(engine.problem, PATIENCE[certainty] / (team?.size ?? 1));
  }

  override offer(tour: Tour, cost = this.engine.tourCost(tour)): boolean {
    if (!super.offer(tour, cost)) return false;
    this.isSettled = false;
    this.rule.improve(cost);
    this.control.onTour(tour, cost);
    return true;
  }

  override prove(bound: number | undefined): boolean {
    if (!super.prove(bound)) return false;
    this.rule.prove(this.bound);
    this.control.onBound?.(this.bound);
    return true;
  }

  /** Computes a lower bound if there is none and it is wanted. With a target, only the time to that counts. */
  *seekBound(): Steps {
    const isWanted = this.control.onBound && this.control.target === undefined;
    if (!isWanted || Number.isFinite(this.bound)) return;
    this.isBounding = true;
    this.prove(yield* lowerBound(this.engine));
    this.isBounding = false;
  }

  /** Records the effort of a step. */
  spend(effort = 0): void {
    if (!this.isBounding) this.rule.spend(effort);
  }

  /** Records the cost at which a restart ended. */
  endRestart(cost: number): void {
    this.rule.endRestart(cost);
    this.control.onRestart?.(cost);
  }

  /** Takes the word of another search that the best tour will not be bettered. */
  settle(): void {
    this.isSettled = true;
  }

  get hasConverged(): boolean {
    return this.isSettled || this.rule.remaining <= 0;
  }

  /** Why the search should return, if it should. */
  end(): SearchEnd | undefined {
    const { target, stopWhenConverged } = this.control;
    if (target !== undefined && this.cost <= target) return "target";
    if (target === undefined && this.isProven) return "optimal";
    return stopWhenConverged && this.hasConverged ? "converged" : undefined;
  }
}
