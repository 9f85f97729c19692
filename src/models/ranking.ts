import type { Pair } from "./model.js";

/** Solvers by ascending score; ties go to the earlier one, which has the better PAR10. */
export function rankByScore(scores: number[]): number[] {
  return scores.map((_, solver) => solver).sort((a, b) => scores[a] - scores[b] || a - b);
}

/** Solvers by the pairs that they lose, then by predicted seconds. Those in no pair come last. */
export function rankByVotes(pairs: Omit<Pair, "forest">[], leads: number[], seconds: number[]): number[] {
  const losses = new Map<number, number>();
  pairs.forEach(({ first, second }, pair) => {
    losses.set(first, (losses.get(first) ?? 0) - Math.sign(leads[pair]));
    losses.set(second, (losses.get(second) ?? 0) + Math.sign(leads[pair]));
  });
  const lossesOf = (solver: number): number => losses.get(solver) ?? seconds.length;
  return rankByScore(seconds).sort((a, b) => lossesOf(a) - lossesOf(b));
}
