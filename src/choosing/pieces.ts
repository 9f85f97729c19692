import type { Policy, RunRecord, Turn } from "./policy.js";

/** Something that has its say between the pieces of another policy's turns. */
export interface Interlude {
  /** The most effort that may pass before it does. */
  readonly due: number;
  /** Hears that a run has had so much effort, and may give turns of its own. `converged` ends the policy. */
  after(run: RunRecord, effort: number): Policy;
}

/** The policy, with its turns cut into pieces. It hears only of whole turns. */
export async function* inPieces(policy: Policy, interlude: Interlude): Policy {
  for (let step = await policy.next(); ; ) {
    if (step.done) return step.value;
    const turn: Turn = step.value;
    let run: RunRecord;
    let left = turn.effort;
    do {
      const effort = Math.min(left, interlude.due);
      run = yield { ...turn, effort };
      left = effort < left ? left - effort : 0;
      if (yield* interlude.after(run, effort)) return "converged";
    } while (left > 0 && !run.end);
    step = await policy.next(run);
  }
}
