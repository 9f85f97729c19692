// The forest's second decision, once a solver's first turn has shown something of the instance.
import { type Slot, totalsOf } from "./schedule.js";
import { toDigits } from "./statistics.js";

/**
 * In a table of features, this group holds what the first turn of one of these solvers shows, and its cost is that turn's
 * length. The solvers all restart LKH on α-nearness candidates, so their turns show the same.
 */
export const FIRST_TURN = { group: "turn", solvers: ["lkh-alpha", "lkh-wide", "lkh-merged"] };

/** The turns up to where one of `solvers` has had so many seconds, those `played` included. Undefined if none ever has. */
export function untilReview<Solver>(
  turns: readonly Slot<Solver>[],
  solvers: readonly Solver[],
  seconds: number,
  played: readonly Slot<Solver>[] = [],
): Slot<Solver>[] | undefined {
  const had = totalsOf(played);
  for (const [at, turn] of turns.entries()) {
    const lacking = Math.max(0, seconds - (had.get(turn.solver) ?? 0));
    if (solvers.includes(turn.solver) && turn.seconds >= lacking)
      return [...turns.slice(0, at), { ...turn, seconds: lacking }];
    had.set(turn.solver, (had.get(turn.solver) ?? 0) + turn.seconds);
  }
  return undefined;
}

/** What is left of a plan that starts from nothing, when its solvers have had these turns already. */
export function remainderOf<Solver>(plan: readonly Slot<Solver>[], played: readonly Slot<Solver>[]): Slot<Solver>[] {
  const had = totalsOf(played);
  return plan.flatMap((turn) => {
    const done = Math.min(turn.seconds, had.get(turn.solver) ?? 0);
    had.set(turn.solver, (had.get(turn.solver) ?? 0) - done);
    return done < turn.seconds ? { ...turn, seconds: toDigits(turn.seconds - done, 3) } : [];
  });
}

/** The turns after those `played`: by the first plan up to the review, and then by the second. */
export function withReview<Solver>(
  [first, second]: [Slot<Solver>[], () => Slot<Solver>[]],
  solvers: readonly Solver[],
  seconds: number,
  played: readonly Slot<Solver>[],
): Slot<Solver>[] {
  const before = seconds > 0 ? untilReview(first, solvers, seconds, played) : undefined;
  return before ? [...before, ...remainderOf(second(), [...played, ...before])] : first;
}
