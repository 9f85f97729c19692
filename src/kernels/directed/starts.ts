// Random first orders of the stops. Insertion gets the overall course right, and matching the details.
import { flags, floats, Ints, identity, ints } from "../core/arrays";
import { Random } from "../core/random";
import { countOperations } from "../core/task";
import { Arcs } from "./arcs";
import { follow } from "./route";

/** Each stop in turn goes where it adds least. */
export function byInsertion(arcs: Arcs, random: Random): Ints {
  const turns = random.permutation(arcs.size);
  const next = identity(arcs.size);
  const leaving = floats(arcs.size);
  for (let placed = 1; placed < arcs.size; placed++) {
    const stop = turns[placed];
    let least: f64 = Infinity;
    let after = 0;
    for (let index = 0; index < placed; index++) {
      const from = turns[index];
      const detour = arcs.cost(from, stop) + arcs.cost(stop, next[from]) - leaving[from];
      if (detour >= least) continue;
      least = detour;
      after = from;
    }
    next[stop] = next[after];
    next[after] = stop;
    leaving[stop] = arcs.cost(stop, next[stop]);
    leaving[after] = arcs.cost(after, stop);
  }
  countOperations((arcs.size * arcs.size) / 2);
  return follow(next, 0, turns);
}

/** Each stop in turn leads on to the cheapest that starts another path: first among those listed, then among all. */
export function byMatching(arcs: Arcs, random: Random): Ints {
  const size = arcs.size;
  const turns = random.permutation(size);
  const next = ints(size, -1);
  const isReached = flags(size);
  const otherEnd = identity(size);
  let start = 0;
  for (let turn = 0; turn < 2 * size; turn++) {
    const from = turns[turn % size];
    if (next[from] >= 0) continue;
    const count = turn < size ? arcs.listed : size;
    let to = -1;
    for (let index = 0; index < count && (to < 0 || turn >= size); index++) {
      const stop = turn < size ? arcs.onward[from * count + index] : index;
      if (isReached[stop] || stop === otherEnd[from]) continue;
      if (to < 0 || arcs.cost(from, stop) < arcs.cost(from, to)) to = stop;
    }
    countOperations(count);
    start = otherEnd[from];
    if (to < 0) continue;
    next[from] = to;
    isReached[to] = true;
    otherEnd[start] = otherEnd[to];
    otherEnd[otherEnd[start]] = start;
  }
  return follow(next, start, turns);
}
