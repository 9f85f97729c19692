import type { Pair } from "./model.js";

/** Solvers by ascending score; ties go to the earlier one, which has the better PAR10. */
export function rankByScore(scores: number[]): number[] {
  return scores.map((_, solver) => solver).sort((a, b) => scores[a] - scores[b] || a - b);
}

/** Solvers by their summed votes, one vote a pair. Those in no pair follow, by predicted seconds. */
export function rankByVotes(pairs: Omit<Pair, "forest">[], votes: number[], seconds: number[]): number[] {
  const losses = new Map<number, number>();
  pairs.forEach(({ first, second }, pair) => {
    losses.set(first, (losses.get(first) ?? 0) - votes[pair]);
    losses.set(second, (losses.get(second) ?? 0) + votes[pair]);
  });
  return rankByScore(seconds.map((predicted, solver) => losses.get(solver) ?? pairs.length + 1 + predicted));
}
