// Random first orders of the stops. Insertion gets the overall course right, and matching the details.
import { Flags, flags, floats, Ints, identity, ints } from "../core/arrays";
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

/** Paths that grow together into one. */
class Paths {
  readonly next: Ints;
  private readonly isReached: Flags;
  private readonly otherEnd: Ints;

  constructor(size: i32) {
    this.next = ints(size, -1);
    this.isReached = flags(size);
    this.otherEnd = identity(size);
  }

  startOf(end: i32): i32 {
    return this.otherEnd[end];
  }

  canLink(from: i32, to: i32): bool {
    return !this.isReached[to] && to !== this.otherEnd[from];
  }

  link(from: i32, to: i32): void {
    const start = this.otherEnd[from];
    const end = this.otherEnd[to];
    this.next[from] = to;
    this.isReached[to] = true;
    this.otherEnd[start] = end;
    this.otherEnd[end] = start;
  }
}

/** Each stop in turn leads on to the cheapest that starts another path: first among those listed, then among all. */
export function byMatching(arcs: Arcs, random: Random): Ints {
  const turns = random.permutation(arcs.size);
  const paths = new Paths(arcs.size);
  for (let turn = 0; turn < arcs.size; turn++) {
    const from = turns[turn];
    for (let index = 0; index < arcs.listed && paths.next[from] < 0; index++) {
      const stop = arcs.onward[from * arcs.listed + index];
      if (paths.canLink(from, stop)) paths.link(from, stop);
    }
    countOperations(arcs.listed);
  }
  let last = 0;
  for (let turn = 0; turn < arcs.size; turn++) {
    const from = turns[turn];
    if (paths.next[from] >= 0) continue;
    let to = -1;
    for (let stop = 0; stop < arcs.size; stop++)
      if (paths.canLink(from, stop) && (to < 0 || arcs.cost(from, stop) < arcs.cost(from, to))) to = stop;
    countOperations(arcs.size);
    if (to < 0) last = from;
    else paths.link(from, to);
  }
  return follow(paths.next, paths.startOf(last), turns);
}
