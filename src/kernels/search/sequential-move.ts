import { Flags, flags, Ints, ints } from "../core/arrays";
import { LOCKED } from "../problem/problem";
import { LinkedTour } from "../tours/linked-tour";
import { CandidateTable } from "./candidate-table";
import { MoveSearch, NO_SHAPE } from "./move-search";
import { MAX_MOVE_ENDS, MoveShapes } from "./move-shapes";

/** In the plane the gain ends most scans after an arc or two. On a matrix it may not, and a long scan counts as several. */
const ARCS_PER_SCAN = 6;

/**
 * The search for one sequential move of up to five edges (Helsgaun 2000), whose stages need not close to a tour. It
 * stops at the first move that improves; failing that it keeps the full-depth move that closes to a tour with the most
 * gain before closing. It changes nothing in the tour.
 */
export class SequentialMove extends MoveSearch {
  /** The gain of the move found, before its closing edge (t2k, t1) is paid for. */
  openGain: f64 = 0;
  /** By slot of the tour's links: an edge with which a move may end only if it improves. */
  readonly isBarred: Flags;
  /** The move under construction. */
  private readonly path: Ints = ints(MAX_MOVE_ENDS);
  private mostEdges: i32 = 0;
  /** What a move that does not improve must gain, to be kept. */
  private gainToBeat: f64 = 0;
  /** The gain at the start, less the penalty of t2. A move that ends with the same has only traded equal edges. */
  private levelGain: f64 = 0;

  constructor(tour: LinkedTour, shapes: MoveShapes, candidates: CandidateTable) {
    super(tour, shapes, candidates);
    this.isBarred = flags(2 * tour.size);
  }

  /** Says whether a move improves. `gain` is that with (t1, t2) removed. With `orBest`, it settles for less. */
  search(t1: i32, t2: i32, gain: f64, mostEdges: i32, orBest: bool): bool {
    this.startAt(t1, t2);
    this.path[0] = t1;
    this.path[1] = t2;
    this.mostEdges = mostEdges;
    this.gainToBeat = orBest ? -Infinity : Infinity;
    this.levelGain = gain - this.tour.penalty[t2];
    return mostEdges === 2 ? this.finish(1, 0, t2, gain) : this.extend(1, 0, t2, gain);
  }

  private extend(removed: i32, shape: i32, from: i32, gain: f64): bool {
    const tour = this.tour;
    const link = tour.link;
    const candidates = this.candidates;
    const stagesLeft = this.mostEdges - removed;
    this.scans++;
    for (let arc = candidates.first[from]; candidates.cost[arc] < gain; arc++) {
      const joined = candidates.node[arc];
      if (joined === link[2 * from] || joined === link[2 * from + 1]) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        if (tour.linkCost[slot] === LOCKED) continue;
        const freed = link[slot];
        const next = this.shapeAfter(shape, removed, joined, freed);
        if (next === NO_SHAPE) continue;
        // Each further stage joins at most two cycles into one.
        const cycles = this.shapes.cycles[next];
        if (cycles > stagesLeft) continue;
        const grown = gain - candidates.cost[arc] + tour.linkCost[slot];
        if (cycles === 1 && tour.costsBelow(this.path[0], freed, grown)) {
          this.keep(removed, joined, freed, grown);
          return true;
        }
        this.path[2 * removed] = joined;
        this.path[2 * removed + 1] = freed;
        if (
          stagesLeft === 2 ? this.finish(removed + 1, next, freed, grown) : this.extend(removed + 1, next, freed, grown)
        ) {
          return true;
        }
      }
    }
    return false;
  }

  /** The last stage, where most of the time goes: gains are tested before the dearer shape. */
  private finish(removed: i32, shape: i32, from: i32, gain: f64): bool {
    const tour = this.tour;
    const link = tour.link;
    const candidates = this.candidates;
    const t1 = this.path[0];
    const first = candidates.first[from];
    let arc = first;
    this.scans++;
    for (; candidates.cost[arc] < gain; arc++) {
      const joined = candidates.node[arc];
      if (joined === link[2 * from] || joined === link[2 * from + 1]) continue;
      const remaining = gain - candidates.cost[arc];
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        if (tour.linkCost[slot] === LOCKED) continue;
        const freed = link[slot];
        const grown = remaining + tour.linkCost[slot];
        const improves = tour.costsBelow(t1, freed, grown);
        if (!improves && (grown <= this.gainToBeat || !this.leadsOn(slot, freed, grown))) continue;
        const next = this.shapeAfter(shape, removed, joined, freed);
        if (next === NO_SHAPE || this.shapes.cycles[next] !== 1) continue;
        this.keep(removed, joined, freed, grown);
        if (improves) return true;
        this.gainToBeat = grown;
      }
    }
    this.scans += (arc - first) / ARCS_PER_SCAN;
    return false;
  }

  /** Whether a chain can go on from a move that ends in this slot. One that only trades equal edges would wander. */
  @inline
  private leadsOn(slot: i32, freed: i32, gain: f64): bool {
    const cheapestNext = this.candidates.cost[this.candidates.first[freed]];
    return !this.isBarred[slot] && gain > cheapestNext && gain - this.tour.penalty[freed] !== this.levelGain;
  }

  private keep(removed: i32, joined: i32, freed: i32, gain: f64): void {
    for (let index = 0; index < 2 * removed; index++) this.t[index] = this.path[index];
    this.t[2 * removed] = joined;
    this.t[2 * removed + 1] = freed;
    this.edges = removed + 1;
    this.openGain = gain;
  }
}
