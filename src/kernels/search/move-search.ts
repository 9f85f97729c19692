import { Ints, ints } from "../core/arrays";
import { LinkedTour } from "../tours/linked-tour";
import { CandidateTable } from "./candidate-table";
import { MAX_MOVE_EDGES, MAX_MOVE_ENDS, MoveShapes } from "./move-shapes";

export const NO_SHAPE = -1;

/**
 * What the searches for moves share. From a tour edge (t1, t2) they add a candidate edge (t2, t3), remove a tour edge
 * (t3, t4), and so on while the gain stays positive. Places are measured from t2, in the direction that leaves t1 last:
 *
 *     offset   0                 key                  size − 1
 *              t2 ─── … ─── t4 ─╳─ t3 ─── … ─── t1 ─╳─ (t2)
 */
export abstract class MoveSearch {
  /** The nodes t1, t2, … of the move found. */
  readonly t: Ints = ints(MAX_MOVE_ENDS);
  /** How many edges the move found removes; 0 if there is none. */
  edges: i32 = 0;
  /** How many candidate lists have been scanned: a measure of effort that needs no clock. */
  scans: i64 = 0;
  /** The offset at which each removed edge starts. */
  protected readonly key: Ints = ints(MAX_MOVE_EDGES);
  private origin: i32 = 0;
  private direction: i32 = 1;

  constructor(
    protected readonly tour: LinkedTour,
    protected readonly shapes: MoveShapes,
    public candidates: CandidateTable,
  ) {}

  protected startAt(t1: i32, t2: i32): void {
    this.origin = this.tour.position(t2);
    this.direction = this.tour.precedes(t1, t2) ? 1 : -1;
    this.edges = 0;
  }

  @inline
  protected offset(node: i32): i32 {
    const ahead = (this.tour.position(node) - this.origin) * this.direction;
    return ahead + (this.tour.size & (ahead >> 31));
  }

  /** The shape after also removing (joined, freed), or NO_SHAPE if that edge is removed already. */
  @inline
  protected shapeAfter(shape: i32, removed: i32, joined: i32, freed: i32): i32 {
    const from = this.offset(joined);
    const step = this.offset(freed) - from;
    if (abs(step) !== 1) return NO_SHAPE;
    const later = step >>> 31;
    const key = this.key;
    let before = 0;
    for (let edge = 1; edge < removed; edge++) {
      if (key[edge] === from - later) return NO_SHAPE;
      before += i32(key[edge] < from - later);
    }
    key[removed] = from - later;
    return this.shapes.child(shape, before, later);
  }
}
