/*
 * The shapes of k-opt moves, worked out once instead of written out case by case.
 *
 * Removing k edges leaves k segments. Number the 2k ends in tour order; segment r then runs from end 2r + 1 to end
 * 2r + 2, and `mate` pairs the ends that the added edges join:
 *
 *     … ──0   1──────2   3──────4   5── …          mate = [3, 4, 5, 0, 1, 2] swaps the two inner segments
 */

export const MAX_MOVE_EDGES = 5;

/** The slots for a shape's children: where the next removed edge falls among the others, and which end is joined. */
export const CHILDREN_PER_SHAPE = 2 * (MAX_MOVE_EDGES - 1);

/** The shapes of sequential moves t1 t2 … t2k, read in the direction t1 → t2. Shape 0 has removed (t1, t2) alone. */
export interface Shapes {
  /** At shape × CHILDREN_PER_SHAPE + 2 × (removed edges between t2 and the new one) + (1 if joined at its later end). */
  child: Int16Array;
  /** How many cycles closing the move leaves; 1 is a tour. */
  cycles: Uint8Array;
  /** Bit r is set if segment r lies in the same cycle as segment 0, which starts at t2. */
  firstCycle: Uint8Array;
}

const otherEnd = (end: number, ends: number) => (end & 1 ? (end + 1) % ends : (end + ends - 1) % ends);

/** The segments of each cycle, as bit sets, for the move whose t1, t2, … are these ends. */
function cyclesOf(ends: number[]): number[] {
  const mate: number[] = [];
  for (let index = 0; index < ends.length; index++) mate[ends[index]] = ends[otherEnd(index, ends.length)];
  const cycles: number[] = [];
  for (let segment = 0, seen = 0; 2 * segment < ends.length; segment++) {
    let cycle = 0;
    for (let end = 2 * segment + 1; ; end = mate[otherEnd(end, ends.length)]) {
      const bit = 1 << (((end + ends.length - 1) % ends.length) >> 1);
      if ((seen | cycle) & bit) break;
      cycle |= bit;
    }
    if (cycle) cycles.push(cycle);
    seen |= cycle;
  }
  return cycles;
}

function buildShapes(): Shapes {
  const shapes = [[0, 1]];
  const child: number[] = [];
  for (const ends of shapes) {
    if (ends.length === 2 * MAX_MOVE_EDGES) break;
    for (let slot = 0; slot < CHILDREN_PER_SHAPE; slot++) {
      child.push(shapes.length);
      if (slot >= ends.length) continue;
      const joined = slot + 2;
      shapes.push([...ends.map((end) => (end >= (joined & ~1) ? end + 2 : end)), joined, joined ^ 1]);
    }
  }
  const cycles = shapes.map(cyclesOf);
  return {
    child: Int16Array.from(child),
    cycles: Uint8Array.from(cycles, (sets) => sets.length),
    firstCycle: Uint8Array.from(cycles, (sets) => sets[0]),
  };
}

export const SHAPES = buildShapes();

/** A new order of the segments is known by the ends at which the tour enters them, as decimal digits. */
const codeOf = (entries: number[]) => entries.reduce((code, end) => 10 * code + end, 0);

/** For each new order of all segments but the last, the fewest reversals (first, last, first, …) that produce it. */
function buildPlans(edges: number): Map<number, number[]> {
  const unchanged = Array.from({ length: edges - 1 }, (_, segment) => 2 * segment + 1);
  const plans = new Map<number, number[]>([[codeOf(unchanged), []]]);
  const queue = [unchanged];
  for (const entries of queue) {
    const plan = plans.get(codeOf(entries)) as number[];
    for (let first = 0; first < entries.length; first++) {
      for (let last = first; last < entries.length; last++) {
        const next = entries.map((end, at) =>
          at < first || at > last ? end : otherEnd(entries[first + last - at], 2 * edges),
        );
        if (plans.has(codeOf(next))) continue;
        plans.set(codeOf(next), [...plan, first, last]);
        queue.push(next);
      }
    }
  }
  return plans;
}

const plansByEdges: Map<number, number[]>[] = [];

/** The reversals that carry out a move of `edges` edges, or nothing if it does not give a tour. */
export function reversalPlan(mate: Int32Array, edges: number): number[] | undefined {
  let code = 0;
  for (let end = mate[0]; end !== 2 * edges - 1; end = mate[end & 1 ? end + 1 : end - 1]) code = 10 * code + end;
  plansByEdges[edges] ??= buildPlans(edges);
  return plansByEdges[edges].get(code);
}
