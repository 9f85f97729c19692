import { LOCKED } from "../problem/problem";
import { LinkedTour } from "../tours/linked-tour";
import { hasLink } from "../tours/links";
import { CandidateTable } from "./candidate-table";
import { Exchange } from "./exchange";
import { MoveSearch, NO_SHAPE } from "./move-search";
import { MAX_MOVE_EDGES, MoveShapes } from "./move-shapes";

/** A split is followed up only if its smaller cycle is this short, which keeps a pass over the tour linear. */
const LONGEST_CYCLE = 500;
const ALL_SEGMENTS = 0b111;

/**
 * Non-sequential moves (Helsgaun 2000): a 2- or 3-opt move that gains by splitting the tour in two cycles, and then a
 * 2- or 3-opt move that joins them, of five edges at most in all. The double bridge is the simplest.
 *
 * The split leaves two or three segments, and a cycle is a mask with a bit for each of its segments:
 *
 *     t2 ─── 0 ───╳─── 1 ───╳─── 2 ─── t1        0b101: segments 0 and 2 form one cycle, and segment 1 the other
 *               key       key                    After a split of two edges, segment 2 is empty.
 */
export class NonSequentialMove extends MoveSearch {
  /** How many edges the split under way removes. */
  private splitEdges: i32 = 0;

  constructor(
    tour: LinkedTour,
    shapes: MoveShapes,
    candidates: CandidateTable,
    private readonly exchange: Exchange,
  ) {
    super(tour, shapes, candidates);
  }

  /** Makes the first improving move that removes the edge in this slot of the links, and gives its gain, or else 0. */
  improve(slot: i32): f64 {
    this.t[0] = slot >> 1;
    this.t[1] = this.tour.link[slot];
    this.startAt(this.t[0], this.t[1]);
    return this.split(1, 0, this.tour.linkCost[slot]);
  }

  @inline
  private segmentOf(node: i32): i32 {
    const offset = this.offset(node);
    return i32(offset > this.key[1]) + i32(offset > this.key[2]);
  }

  private split(removed: i32, shape: i32, gain: f64): f64 {
    const tour = this.tour;
    const t = this.t;
    const from = t[2 * removed - 1];
    this.scans++;
    for (let arc = this.candidates.first[from]; this.candidates.cost[arc] < gain; arc++) {
      const joined = this.candidates.node[arc];
      if (hasLink(tour.link, from, joined)) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        const freed = tour.link[slot];
        this.key[2] = tour.size - 1;
        const next = this.shapeAfter(shape, removed, joined, freed);
        if (next === NO_SHAPE || tour.linkCost[slot] === LOCKED) continue;
        t[2 * removed] = joined;
        t[2 * removed + 1] = freed;
        const grown = gain - this.candidates.cost[arc] + tour.linkCost[slot];
        const splits = this.shapes.cycles[next] === 2 && freed !== t[0] && !hasLink(tour.link, freed, t[0]);
        let total = splits ? this.rejoin(removed + 1, next, grown - tour.cost(freed, t[0])) : 0;
        if (total === 0 && removed === 1) total = this.split(2, next, grown);
        if (total > 0) return total;
      }
    }
    return 0;
  }

  /** The mask of the split's smaller cycle, or 0 if even that is too long. */
  private smallerCycle(shape: i32): i32 {
    const size = this.tour.size;
    const firstEnd = min(this.key[1], this.key[2]) + 1;
    const secondEnd = max(this.key[1], this.key[2]) + 1;
    const cycle = this.shapes.firstCycle[shape];
    const length = firstEnd + (cycle & 0b010 ? secondEnd - firstEnd : 0) + (cycle & 0b100 ? size - secondEnd : 0);
    if (min(length, size - length) > LONGEST_CYCLE) return 0;
    return 2 * length > size ? cycle ^ ALL_SEGMENTS : cycle;
  }

  /** Tries to join the two cycles from each edge of the smaller one. Each removed edge is followed by one segment. */
  private rejoin(splitEdges: i32, shape: i32, gain: f64): f64 {
    if (gain <= 0) return 0;
    const t = this.t;
    const cycle = this.smallerCycle(shape);
    this.splitEdges = splitEdges;
    for (let edge = 0; edge < splitEdges; edge++) {
      const later = i32(edge === 0 || this.offset(t[2 * edge]) < this.offset(t[2 * edge + 1]));
      const first = t[2 * edge + later];
      if (((cycle >> this.segmentOf(first)) & 1) === 0) continue;
      const total = this.joinFromSegment(t[2 * edge + 1 - later], first, cycle, gain);
      if (total > 0) return total;
    }
    return 0;
  }

  private joinFromSegment(before: i32, first: i32, cycle: i32, gain: f64): f64 {
    const tour = this.tour;
    const segment = this.segmentOf(first);
    let total: f64 = 0;
    for (let previous = before, node = first; total === 0; ) {
      const slot = 2 * node + i32(tour.link[2 * node] === previous);
      previous = node;
      node = tour.link[slot];
      if (this.segmentOf(node) !== segment) break;
      this.t[2 * this.splitEdges] = previous;
      this.t[2 * this.splitEdges + 1] = node;
      total = this.join(this.splitEdges + 1, cycle, gain + tour.linkCost[slot]);
    }
    return total;
  }

  /** Continues the joining move. Its next added edge must lead out of the segments in the mask `avoided`. */
  private join(removed: i32, avoided: i32, gain: f64): f64 {
    const tour = this.tour;
    const t = this.t;
    const from = t[2 * removed - 1];
    this.scans++;
    for (let arc = this.candidates.first[from]; this.candidates.cost[arc] < gain; arc++) {
      const joined = this.candidates.node[arc];
      if ((avoided >> this.segmentOf(joined)) & 1 || hasLink(tour.link, from, joined)) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        t[2 * removed] = joined;
        t[2 * removed + 1] = tour.link[slot];
        this.edges = removed + 1;
        const grown = gain - this.candidates.cost[arc] + tour.linkCost[slot];
        const closed = grown - tour.cost(tour.link[slot], t[2 * this.splitEdges]);
        if (closed > 0 && this.exchange.make(t, removed + 1, this.splitEdges)) return closed;
        const total = removed + 1 < MAX_MOVE_EDGES ? this.join(removed + 1, 0, grown) : 0;
        if (total > 0) return total;
      }
    }
    return 0;
  }
}
