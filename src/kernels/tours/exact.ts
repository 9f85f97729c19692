import { Floats, floats, Ints, ints } from "../core/arrays";
import { Problem } from "../problem/problem";

/** The costs as a matrix, in which a fixed edge earns more than any two tours differ by, so the best tour has them all. */
function weightsOf(problem: Problem): Floats {
  const size = problem.size;
  const weight = floats(size * size);
  let dearest: f64 = 1;
  for (let at = 0; at < weight.length; at++) {
    weight[at] = problem.cost(at / size, at % size);
    dearest = max(dearest, abs(weight[at]));
  }
  for (let at = 0; at < weight.length; at++)
    if (problem.isFixed(at / size, at % size)) weight[at] -= 2 * size * dearest;
  return weight;
}

/** Held and Karp's dynamic programme over the sets of nodes visited after the last node, which is home. */
class ShortestPaths {
  private readonly home: i32;
  private readonly weight: Floats;
  /** At set × home + end: the shortest path from home through the set that ends there. */
  private readonly shortest: Floats;
  private lastLength: f64 = 0;

  constructor(problem: Problem) {
    const home = problem.size - 1;
    this.home = home;
    this.weight = weightsOf(problem);
    this.shortest = floats(home << home);
  }

  optimalTour(): Ints {
    const home = this.home;
    for (let set = 1; set < 1 << home; set++) {
      for (let left = set; left !== 0; left &= left - 1) {
        const end = ctz(left);
        this.bestEnd(set ^ (1 << end), end);
        this.shortest[set * home + end] = this.lastLength;
      }
    }
    const tour = ints(home + 1, home);
    for (let index = home - 1, set = (1 << home) - 1; index >= 0; index--) {
      tour[index] = this.bestEnd(set, tour[index + 1]);
      set ^= 1 << tour[index];
    }
    return tour;
  }

  /** Where a path through the set should end, to go on to `next`. Its length, that edge included, goes to `lastLength`. */
  private bestEnd(set: i32, next: i32): i32 {
    const row = next * (this.home + 1);
    let best = this.home;
    let least = set === 0 ? this.weight[row + best] : Infinity;
    for (let left = set; left !== 0; left &= left - 1) {
      const end = ctz(left);
      const length = this.shortest[set * this.home + end] + this.weight[row + end];
      if (length >= least) continue;
      least = length;
      best = end;
    }
    this.lastLength = least;
    return best;
  }
}

/** An optimal tour, in time and memory that double with each node. */
export function exactTour(problem: Problem): Ints {
  return new ShortestPaths(problem).optimalTour();
}
