// Quick tours on the arcs of a small matrix. The features are defined by them, so they stay apart from the solvers' searches.
import { Floats, flags, Ints, ints } from "../core/arrays";
import { Random } from "../core/random";

const LONGEST_SEGMENT = 3;

/** From a random stop on to the cheapest open one, passing over each that is the cheapest so far with the chance `noise`. */
function walk(costs: Floats, size: i32, noise: f64, random: Random): Ints {
  const next = ints(size);
  const isVisited = flags(size);
  const first = random.int(size);
  let from = first;
  for (let left = size - 1; left > 0; left--) {
    isVisited[from] = true;
    let chosen = -1;
    for (let to = 0; to < size; to++) {
      if (isVisited[to]) continue;
      if (chosen < 0 || (costs[from * size + to] < costs[from * size + chosen] && random.float() >= noise)) chosen = to;
    }
    next[from] = chosen;
    from = chosen;
  }
  next[from] = first;
  return next;
}

/** Moves a few stops that follow `before` to the first place where that gains. Says whether it has. */
function moveSegment(costs: Floats, size: i32, next: Ints, before: i32): bool {
  const first = next[before];
  for (let last = first, length = 1; length <= LONGEST_SEGMENT && next[last] !== before; last = next[last], length++) {
    const after = next[last];
    const gain = costs[before * size + first] + costs[last * size + after] - costs[before * size + after];
    for (let at = after; at !== before; at = next[at]) {
      if (costs[at * size + first] + costs[last * size + next[at]] - costs[at * size + next[at]] >= gain) continue;
      next[before] = after;
      next[last] = next[at];
      next[at] = first;
      return true;
    }
  }
  return false;
}

/** A walk, improved by Or-opt moves that keep the direction. Gives the stop that follows each stop. */
export function routeOver(costs: Floats, size: i32, noise: f64, random: Random): Ints {
  const next = walk(costs, size, noise, random);
  for (let stop = 0, idle = 0; idle < size; stop = (stop + 1) % size) {
    idle = moveSegment(costs, size, next, stop) ? 0 : idle + 1;
  }
  return next;
}
