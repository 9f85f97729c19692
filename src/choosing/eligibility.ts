import { InputError } from "../core/errors.js";
import type { Problem } from "../instances/problem.js";
import type { Member } from "../solvers/member.js";

export interface Eligibility {
  /** In the portfolio's order; at least one. */
  eligible: string[];
  /** The reason, by solver. */
  ruledOut: Record<string, string>;
}

/** Why a solver cannot run on this problem whatever the time, if so. */
export const whyImpossible = (solver: Member, problem: Problem): string | undefined =>
  solver.whyUnavailable?.() ?? solver.whyUnfit?.(problem);

/** Rules out the solvers that cannot run, and those too slow for the size and the cutoff unless all of them are. */
export function screen(solvers: Member[], problem: Problem, cutoff: number): Eligibility {
  const ruledOut = new Map<string, string>();
  const possible = solvers.filter((solver) => {
    const reason = whyImpossible(solver, problem);
    if (reason) ruledOut.set(solver.id, reason);
    return !reason;
  });
  if (possible.length === 0) {
    const reasons = [...ruledOut].map(([id, reason]) => `${id}: ${reason}`);
    throw new InputError(`no solver of the portfolio can run (${reasons.join("; ")})`);
  }
  const needed = Math.min(problem.size, Math.max(...possible.map((solver) => solver.capacity(cutoff))));
  for (const { id, capacity } of possible) {
    if (capacity(cutoff) < needed) ruledOut.set(id, `the instance is too large for it in ${cutoff} s`);
  }
  return {
    eligible: possible.map(({ id }) => id).filter((id) => !ruledOut.has(id)),
    ruledOut: Object.fromEntries(ruledOut),
  };
}
