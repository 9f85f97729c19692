/*
 * The shapes of sequential moves, worked out once instead of written out case by case.
 *
 * Removing k edges leaves k segments. Number the 2k ends in tour order, from t1 = 0 and t2 = 1; segment r then runs
 * from end 2r + 1 to end 2r + 2. A shape says which end each of t1, t2, … t2k is:
 *
 *     … ──0   1──────2   3──────4   5── …          t1 … t6 = 0 1 4 5 2 3 swaps the two inner segments
 */
import { Ints, ints } from "../core/arrays";

export const MAX_MOVE_EDGES = 5;
export const MAX_MOVE_ENDS = 2 * MAX_MOVE_EDGES;

/** The slots for a shape's children: where the next removed edge falls among the others, and which end is joined. */
const CHILDREN = 2 * (MAX_MOVE_EDGES - 1);
/** 1 + 2 + 8 + 48 + 384. */
const SHAPES = 443;

/** The other end of the same segment. Among t1, t2, …, the same step leads along an added edge. */
function across(end: i32, ends: i32): i32 {
  return end & 1 ? (end + 1) % ends : (end + ends - 1) % ends;
}

export class MoveShapes {
  /** How many cycles closing the move leaves; 1 is a tour. Shape 0 has removed (t1, t2) alone. */
  readonly cycles: Ints = ints(SHAPES);
  /** Bit r is set if segment r lies in the same cycle as segment 0, which starts at t2. */
  readonly firstCycle: Ints = ints(SHAPES);
  private readonly children: Ints = ints(SHAPES * CHILDREN);
  private shapes: i32 = 0;

  constructor() {
    const ends = ints(MAX_MOVE_ENDS);
    ends[1] = 1;
    this.describe(ends, 2);
  }

  /** The shape after one more edge is removed, `before` others lying between t2 and it; `later` is 1 for its later end. */
  @inline
  child(shape: i32, before: i32, later: i32): i32 {
    return this.children[shape * CHILDREN + 2 * before + later];
  }

  /** Numbers the shape of the first `count` ends and all that grow from it, and gives its number. */
  private describe(ends: Ints, count: i32): i32 {
    const shape = this.shapes++;
    this.traceCycles(shape, ends, count);
    for (let slot = 0; slot < count && count < MAX_MOVE_ENDS; slot++) {
      const joined = slot + 2;
      const grown = ints(MAX_MOVE_ENDS);
      for (let index = 0; index < count; index++) grown[index] = ends[index] + (ends[index] >= (joined & ~1) ? 2 : 0);
      grown[count] = joined;
      grown[count + 1] = joined ^ 1;
      this.children[shape * CHILDREN + slot] = this.describe(grown, count + 2);
    }
    return shape;
  }

  private traceCycles(shape: i32, ends: Ints, count: i32): void {
    const mate = ints(count);
    for (let index = 0; index < count; index++) mate[ends[index]] = ends[across(index, count)];
    let seen = 0;
    for (let segment = 0; 2 * segment < count; segment++) {
      if ((seen >> segment) & 1) continue;
      for (let end = 2 * segment + 1; ; end = mate[across(end, count)]) {
        const bit = 1 << (((end + count - 1) % count) >> 1);
        if (seen & bit) break;
        seen |= bit;
      }
      if (segment === 0) this.firstCycle[shape] = seen;
      this.cycles[shape]++;
    }
  }
}
