// The stopping rule for a whole schedule. Without it each member would have to wait by itself for a better tour, so that
// every hedge would lengthen the run; and another member's failure to find one is the better evidence.
import { EFFORT_PER_SECOND } from "../engine/steps.js";
import type { Problem } from "../instances/problem.js";
import { type Certainty, PATIENCE, StoppingRule, usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import { type Interlude, inPieces } from "./pieces.js";
import type { Policy, RunRecord, Seen } from "./policy.js";

/** The rule is asked again after at most this share of the usual wait, since restarts that agree shorten what is left. */
const LONGEST_PIECE = 0.1;
/** In seconds' worth. Shorter turns would cost more than they save. */
const SHORTEST_PIECE = 0.005;

/** Ends a policy once its members together have gone on for long enough without a better tour. */
export class Settling implements Interlude {
  private readonly rule: StoppingRule;
  readonly due: number;
  /** What the rule has been told of each run, and of the solve. */
  private readonly told = new Map<RunRecord, { effort: number; restarts: number }>();
  private cost = Number.POSITIVE_INFINITY;
  private hasBound = false;

  constructor(
    problem: Pick<Problem, "size" | "kind">,
    private readonly seen: Seen,
    certainty: Certainty = "normal",
  ) {
    this.rule = new StoppingRule(problem, PATIENCE[certainty]);
    this.due = Math.max(SHORTEST_PIECE, LONGEST_PIECE * usualEffortToConverge(problem, certainty));
  }

  over(policy: Policy): Policy {
    return inPieces(policy, this);
  }

  // biome-ignore lint/correctness/useYield: it gives no turns of its own.
  async *after(run: RunRecord): Policy {
    this.tell(run);
    return this.rule.remaining <= 0 && !this.seen.lacksAllowedTour ? "converged" : undefined;
  }

  private tell(run: RunRecord): void {
    const { rule, seen } = this;
    const before = this.told.get(run) ?? { effort: 0, restarts: 0 };
    const untilBest = Math.max(before.effort, run.effortToBest);
    // Computing the bound is no search for a better tour.
    const isBounding = !this.hasBound && Number.isFinite(seen.best.bound);
    if (Number.isFinite(seen.best.bound)) rule.prove(seen.best.bound);
    rule.spend((untilBest - before.effort) * EFFORT_PER_SECOND);
    if (seen.best.cost < this.cost) rule.improve(seen.best.cost);
    if (!isBounding) rule.spend((run.effort - untilBest) * EFFORT_PER_SECOND);
    for (const cost of run.restarts.slice(before.restarts)) rule.endRestart(cost);
    this.told.set(run, { effort: run.effort, restarts: run.restarts.length });
    [this.cost, this.hasBound] = [seen.best.cost, Number.isFinite(seen.best.bound)];
  }
}
