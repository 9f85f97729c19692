// How long stopped runs would have gone on, by a Pareto distribution: searches that stall give run times such a tail
// (Gomes et al. 2000).
import type { Scenario } from "../scenario.js";

/**
 * One stopped run in k^exponent would have needed k times as long. The exponent is the likeliest for the runs that
 * outlasted the earliest stop on their instance, as some do that come before the winner under a cap. Those are mostly of
 * good solvers, so it is at most 1, which is also what it is without any. A solver that is never stopped has no say.
 */
export function tailExponent({ instances, solvers, cutoff }: Scenario): number {
  const stopped = [...solvers.keys()].filter((solver) => instances.some(({ censored }) => censored?.[solver].length));
  let [successes, exposure] = [1, 1];
  for (const { runs, censored = [], ruledOut } of instances) {
    const stops = censored.flat().filter((stop) => stop > 0);
    const earliest = Math.min(...stops);
    const outlasting = stopped
      .flatMap((solver) => (ruledOut?.includes(solvers[solver]) ? [] : runs[solver]))
      .filter((seconds) => seconds > earliest);
    successes += outlasting.filter((seconds) => seconds <= cutoff).length;
    for (const seconds of [...outlasting, ...stops]) exposure += Math.log(Math.min(seconds, cutoff) / earliest);
  }
  return Math.min(1, successes / exposure);
}

/** The time that this share of the runs that were stopped at `stop` would have exceeded. */
export const heavyTailed = (stop: number, share: number, exponent: number): number => stop / share ** (1 / exponent);
