import { power } from "../../core/portable-math.js";
import { EFFORT_PER_SECOND } from "../../engine/steps.js";
import type { Problem } from "../../instances/problem.js";

/** How long a search goes on without a better tour before it takes its best for the optimum. */
export const CERTAINTIES = ["low", "normal", "high"] as const;

export type Certainty = (typeof CERTAINTIES)[number];

export const PATIENCE: Record<Certainty, number> = { low: 0.35, normal: 1, high: 3 };

// Fitted to replays of recorded searches, for the most optima in the time. bench/calibration.js replays the rule.
const EFFORT_AT_100_NODES = 750_000;
const GROWTH_WITH_SIZE = 1.35;
/** An asymmetric problem has more deep local optima, which differ in the way round that they take each loop. */
const IF_ASYMMETRIC = 2.2;
const SHARE_OF_EFFORT_TO_BEST = 0.35;
/** Agreement is weak evidence: on a hard instance many restarts end in the same local optimum. */
const AGREEMENT = { each: 0.9, least: 0.03 };
const GAP = { usual: 0.008, least: 0.1, most: 1.5 };
const FEWEST_RESTARTS = 2;

const usualEffort = ({ size, kind }: Pick<Problem, "size" | "kind">): number =>
  EFFORT_AT_100_NODES * power(size / 100, GROWTH_WITH_SIZE) * (kind === "asymmetric" ? IF_ASYMMETRIC : 1);

/** In seconds' worth, before anything is known of how the search goes. */
export const usualEffortToConverge = (
  problem: Pick<Problem, "size" | "kind">,
  certainty: Certainty = "normal",
): number => PATIENCE[certainty] * (usualEffort(problem) / EFFORT_PER_SECOND);

/**
 * A search has converged once it has gone on for long enough without a better tour. That is longer on a larger problem,
 * after a late improvement and far above the lower bound, and shorter for each restart that ends at the best cost.
 */
export class StoppingRule {
  private cost = Number.POSITIVE_INFINITY;
  private bound?: number;
  private effort = 0;
  private effortToBest = 0;
  private restarts = 0;
  private agreeing = 0;
  private readonly usualEffort: number;

  constructor(
    problem: Pick<Problem, "size" | "kind">,
    private readonly patience: number,
  ) {
    this.usualEffort = usualEffort(problem);
  }

  spend(effort: number): void {
    this.effort += effort;
  }

  improve(cost: number): void {
    [this.cost, this.effortToBest, this.agreeing] = [cost, this.effort, 0];
  }

  prove(bound: number): void {
    this.bound = bound;
  }

  endRestart(cost: number): void {
    this.restarts++;
    if (cost === this.cost) this.agreeing++;
  }

  /** The effort that is still to pass without a better tour. */
  get remaining(): number {
    if (this.restarts < FEWEST_RESTARTS) return Number.POSITIVE_INFINITY;
    const gap = this.bound === undefined ? GAP.usual : (this.cost - this.bound) / this.cost;
    const byGap = Math.min(GAP.most, Math.max(GAP.least, gap / GAP.usual));
    const byAgreement = Math.max(AGREEMENT.least, power(AGREEMENT.each, this.agreeing));
    const usual = this.usualEffort + SHARE_OF_EFFORT_TO_BEST * this.effortToBest;
    return this.effortToBest + this.patience * byGap * byAgreement * usual - this.effort;
  }
}
