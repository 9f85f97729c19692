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

/**
 * A new order of the segments is known by the ends at which the tour enters them, three bits each: end − 1, which is
 * twice the segment, plus one if it is turned round. The last segment stays where it is.
 */
const ENTRY_BITS = 3;

function reversed(code: number, first: number, last: number): number {
  let result = code;
  for (let at = first; at <= last; at++) {
    const turned = ((code >> (ENTRY_BITS * (first + last - at))) & 7) ^ 1;
    result = (result & ~(7 << (ENTRY_BITS * at))) | (turned << (ENTRY_BITS * at));
  }
  return result;
}

/** For each new order, the fewest reversals (first, last, first, …) that produce it. */
function buildPlans(edges: number): Map<number, number[]> {
  let unchanged = 0;
  for (let segment = 0; segment < edges - 1; segment++) unchanged |= (2 * segment) << (ENTRY_BITS * segment);
  const plans = new Map<number, number[]>([[unchanged, []]]);
  for (const [code, plan] of plans) {
    for (let first = 0; first < edges - 1; first++) {
      for (let last = first; last < edges - 1; last++) {
        const next = reversed(code, first, last);
        if (!plans.has(next)) plans.set(next, plan.concat(first, last));
      }
    }
  }
  return plans;
}

const PLANS = Array.from({ length: MAX_MOVE_EDGES + 1 }, (_, edges) => buildPlans(edges));

/** The reversals that carry out a move of `edges` edges, or nothing if it does not give a tour. */
export function reversalPlan(mate: Int32Array, edges: number): number[] | undefined {
  let code = 0;
  let entered = 0;
  for (let end = mate[0]; end !== 2 * edges - 1; end = mate[end & 1 ? end + 1 : end - 1]) {
    code |= (end - 1) << (ENTRY_BITS * entered++);
  }
  return entered === edges - 1 ? PLANS[edges].get(code) : undefined;
}
