import { costFunction, type Problem } from "../instances/problem.js";
import { fixedPairs, isFixed } from "../tours/fixed-edges.js";
import { spaceFillingTour } from "../tours/space-filling.js";

const EXACT_UP_TO = 14;

/** Held and Karp's dynamic programme over the sets of nodes visited after the last node. */
function dynamicProgramme(problem: Problem): Int32Array {
  const home = problem.size - 1;
  const plain = costFunction(problem);
  const weight = new Float64Array(problem.size ** 2).map((_, at) =>
    plain(Math.floor(at / (home + 1)), at % (home + 1)),
  );
  // A fixed edge earns more than any two tours differ by, so the best tour has them all.
  const bonus = 2 * problem.size * weight.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const cost = (a: number, b: number) => weight[a * (home + 1) + b] - (isFixed(problem, a, b) ? bonus : 0);
  const shortest = new Float64Array(home << home).fill(Number.POSITIVE_INFINITY);
  const bestEnd = (set: number, next: number) => {
    let best = -1;
    for (let end = 0, least = Number.POSITIVE_INFINITY; end < home; end++) {
      if (((set >> end) & 1) === 0 || shortest[set * home + end] + cost(end, next) >= least) continue;
      least = shortest[set * home + end] + cost(end, next);
      best = end;
    }
    return best;
  };
  for (let set = 1; set < 1 << home; set++) {
    for (let end = 0; end < home; end++) {
      if (((set >> end) & 1) === 0) continue;
      const rest = set ^ (1 << end);
      const before = rest === 0 ? home : bestEnd(rest, end);
      shortest[set * home + end] = (rest === 0 ? 0 : shortest[rest * home + before]) + cost(before, end);
    }
  }
  const tour = new Int32Array(problem.size).fill(home);
  for (let index = home - 1, set = (1 << home) - 1; index >= 0; set ^= 1 << tour[index--]) {
    tour[index] = bestEnd(set, tour[index + 1]);
  }
  return tour;
}

/** An optimal tour, where the problem is tiny or its fixed edges leave no choice. */
export function exactTour(problem: Problem): Int32Array | undefined {
  if (problem.size <= 3 || fixedPairs(problem).length >= 2 * (problem.size - 1)) return spaceFillingTour(problem);
  return problem.size <= EXACT_UP_TO ? dynamicProgramme(problem) : undefined;
}
