// When the exact member gets its turns, beside those of the heuristics.
import type { Problem } from "../instances/problem.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import type { Failover } from "./failover.js";
import { type Interlude, inPieces } from "./pieces.js";
import type { Policy, RunRecord } from "./policy.js";

/** The heuristics go first for this share of their usual effort to converge, which mostly gives the optimum to prune by. */
const LEAD = 0.15;
/** Then the prover gets this many times as much as they do, in turns that grow by a factor. */
const PROVER_SHARE = 2;
const GROWTH = 1.5;
/** After the heuristics have converged, they start afresh with this share of the prover's effort. */
const LATE_SHARE = 0.1;
/** In seconds' worth. A turn is how long a better tour may wait to be handed on. */
const LONGEST_TURN = 1;

/** Shares one thread between a policy of heuristics and the prover. */
export class Proving implements Interlude {
  private pause: number;
  /** What is left of the pause. It runs on from one turn of the heuristics to the next, however short those are. */
  private untilProver: number;
  private spent = 0;
  private hasEnded = false;
  private lastHeuristic?: string;

  /** The prover's `allowance` of effort may change as the solve goes. It is Infinity where only a proof will do. */
  constructor(
    private readonly prover: string,
    problem: Problem,
    private readonly allowance: () => number,
    private readonly failover: Failover,
  ) {
    this.pause = Math.min(LEAD * usualEffortToConverge(problem), LONGEST_TURN);
    this.untilProver = this.pause;
  }

  private get left(): number {
    return this.hasEnded ? 0 : this.allowance() - this.spent;
  }

  get due(): number {
    return this.left > 0 ? Math.max(0, this.untilProver) : Number.POSITIVE_INFINITY;
  }

  async *after(run: RunRecord, effort: number): Policy {
    this.lastHeuristic = run.member;
    this.untilProver -= effort;
    return !run.end && this.left > 0 && this.untilProver <= 0 ? yield* this.prove() : undefined;
  }

  async *beside(heuristics: Policy): Policy {
    const end = yield* inPieces(heuristics, this);
    while (this.left > 0) {
      if (yield* this.prove()) return "converged";
      // A stopping rule can be wrong, and a better tour may be just what the proof lacks.
      const member = this.lastHeuristic && this.failover.standIn(this.lastHeuristic);
      if (member === undefined || this.left < Number.POSITIVE_INFINITY) continue;
      const run = yield { member, effort: LATE_SHARE * PROVER_SHARE * this.pause, replaceable: true };
      if (run.end === "failed") this.failover.note(run);
    }
    return end;
  }

  /** One turn of the prover. After a proof, it has nothing left to spend. */
  private async *prove(): Policy {
    const { left } = this;
    const effort = Math.min(left, PROVER_SHARE * this.pause);
    const run = yield { member: this.prover, effort, replaceable: false };
    this.spent = effort < left ? this.spent + effort : this.allowance();
    this.pause = Math.min(GROWTH * this.pause, LONGEST_TURN);
    this.untilProver = this.pause;
    this.hasEnded = run.end === "optimal" || run.end === "failed";
    if (run.end === "optimal") return "converged";
    if (run.end !== "failed") return undefined;
    if (left === Number.POSITIVE_INFINITY) throw new Error(`${run.member} failed: ${run.error}`);
    this.failover.note(run);
    return undefined;
  }
}

/** For the other threads of a solve that only a proof may end. */
export async function* withoutSettling(policy: Policy): Policy {
  yield* policy;
  return undefined;
}
