import { virtualBest } from "../scenario.js";
import { mean, positionOfLeast } from "../statistics.js";

/**
 * The solvers in the order in which each most improves the best of those before it, with that gain. `losses` is by solver
 * and instance, and `given` come first.
 */
export function byMarginalGain(losses: number[][], given: number[] = []): { solver: number; gain: number }[] {
  const order: { solver: number; gain: number }[] = [];
  let best = losses[0].map(() => Number.POSITIVE_INFINITY);
  while (order.length < losses.length) {
    const joined = losses.map((own) => virtualBest([own, best]));
    const isTaken = (solver: number) => order.some((earlier) => earlier.solver === solver);
    const solver =
      given[order.length] ?? positionOfLeast(joined.map((own, at) => (isTaken(at) ? Infinity : mean(own))));
    order.push({ solver, gain: mean(best) - mean(joined[solver]) });
    best = joined[solver];
  }
  return order;
}

/** By how much the virtual best would be worse without each solver. Null for the only one. */
export function marginalWorth(losses: number[][]): (number | null)[] {
  const withAll = mean(virtualBest(losses));
  return losses.map((_, solver) =>
    losses.length > 1 ? mean(virtualBest(losses.toSpliced(solver, 1))) - withAll : null,
  );
}
