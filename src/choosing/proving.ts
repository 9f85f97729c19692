// When the exact member gets its turns, beside those of the heuristics.
import { EFFORT_PER_SECOND } from "../engine/steps.js";
import type { Problem } from "../instances/problem.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import type { Failover } from "./failover.js";
import type { Policy, RunRecord, Turn } from "./policy.js";

// The shares below are of the effort that a heuristic usually takes to converge. `bench/everyday.js routes` shows their effect.

/** The heuristics go first for this long, which mostly gives the prover the optimum to prune by. */
const LEAD = 0.15;
/** Then the prover gets this many times as much as they do, in turns that grow by a factor. */
const PROVER_SHARE = 2;
const GROWTH = 1.5;
/** What plain `solve` lets the prover spend, by the most cities. Beyond those, a proof seldom comes in time. */
const ALLOWANCES = [
  { cities: 120, share: 2 },
  { cities: 250, share: 0.5 },
];
/** After the heuristics have converged, they start afresh with this share of the prover's effort. */
const LATE_SHARE = 0.1;
/** In seconds' worth. A turn is how long a better tour may wait to be handed on. */
const LONGEST_TURN = 1;

const usualEffort = (problem: Problem) => usualEffortToConverge(problem) / EFFORT_PER_SECOND;

/** The effort that plain `solve` spends on a proof: about as much as it would take to converge, or none. */
export function allowanceFor(problem: Problem, cities: number): number {
  const share = ALLOWANCES.find((allowance) => cities <= allowance.cities)?.share ?? 0;
  return share * usualEffort(problem);
}

/** Shares one thread between a policy of heuristics and the prover. */
export class Proving {
  private pause: number;
  /** What is left of the pause. It runs on from one turn of the heuristics to the next, however short those are. */
  private untilProver: number;
  private isProven = false;

  /** The prover may spend the effort `left`, which is Infinity where only a proof will do. */
  constructor(
    private readonly prover: string,
    problem: Problem,
    private left: number,
    private readonly failover: Failover,
  ) {
    this.pause = Math.min(LEAD * usualEffort(problem), LONGEST_TURN);
    this.untilProver = this.pause;
  }

  async *beside(heuristics: Policy): Policy {
    let step = await heuristics.next();
    let last: Turn | undefined;
    while (!step.done) {
      last = step.value;
      const run = yield* this.interleave(last);
      if (this.isProven) return "converged";
      step = await heuristics.next(run);
    }
    while (this.left > 0 && !this.isProven) {
      yield* this.prove();
      // A stopping rule can be wrong, and a better tour may be just what the proof lacks.
      const member = last && this.failover.standIn(last.member);
      if (member === undefined || this.isProven || this.left < Number.POSITIVE_INFINITY) continue;
      const run = yield { member, effort: LATE_SHARE * PROVER_SHARE * this.pause, replaceable: true };
      if (run.end === "failed") this.failover.note(run);
    }
    return this.isProven ? "converged" : step.value;
  }

  /** A heuristic's turn, in pieces with the prover's between them. */
  private async *interleave(turn: Turn): AsyncGenerator<Turn, RunRecord, RunRecord> {
    for (let left = turn.effort; ; ) {
      const effort = this.left > 0 ? Math.min(left, this.untilProver) : left;
      const run = yield { ...turn, effort };
      if (run.end || this.left <= 0) return run;
      left -= effort;
      this.untilProver -= effort;
      if (this.untilProver <= 0) yield* this.prove();
      if (this.isProven || left <= 0) return run;
    }
  }

  private async *prove(): AsyncGenerator<Turn, void, RunRecord> {
    const effort = Math.min(this.left, PROVER_SHARE * this.pause);
    const run = yield { member: this.prover, effort, replaceable: false };
    this.left -= effort;
    this.pause = Math.min(GROWTH * this.pause, LONGEST_TURN);
    this.untilProver = this.pause;
    this.isProven = run.end === "optimal";
    if (run.end !== "failed") return;
    if (this.left === Number.POSITIVE_INFINITY) throw new Error(`${run.member} failed: ${run.error}`);
    this.failover.note(run);
    this.left = 0;
  }
}

/** For the other threads of a solve that only a proof may end. */
export async function* withoutSettling(policy: Policy): Policy {
  yield* policy;
  return undefined;
}
