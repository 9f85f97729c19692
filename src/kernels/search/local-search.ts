import { floats, Ints, ints } from "../core/arrays";
import { NodeQueue } from "../core/node-queue";
import { Task } from "../core/task";
import { LOCKED, NO_NODE, Problem } from "../problem/problem";
import { LinkedTour } from "../tours/linked-tour";
import { hasLink, readLinks, slotOf } from "../tours/links";
import { CandidateTable } from "./candidate-table";
import { Exchange } from "./exchange";
import { MAX_MOVE_ENDS, MoveShapes } from "./move-shapes";
import { NonSequentialMove } from "./non-sequential-move";
import { SequentialMove } from "./sequential-move";

const MAX_STEPS = 100;
/** The effort of one step of a descent. */
export const STEP_EFFORT = 40_000;
/** A swap in a reversal takes about this much less time than the scan of a candidate list. */
const SWAPS_PER_SCAN = 24;

/** Chains of up to `steps` sequential moves, each of up to `edges` edges. */
export class Neighbourhood {
  constructor(
    readonly edges: i32,
    readonly steps: i32,
    /** Whether a chain may remove an edge that it has added, though never as the last of a step (Helsgaun 2000). */
    readonly removesAdded: bool,
  ) {}
}

/** Local search, from 2-opt up to Lin–Kernighan with 5-opt steps, driven by a queue of active nodes. */
export class LocalSearch extends Task {
  readonly tour: LinkedTour;
  readonly exchange: Exchange;
  readonly active: NodeQueue;
  /** The plain cost of the tour. */
  cost: f64 = 0;
  neighbourhood: Neighbourhood = new Neighbourhood(2, 1, false);
  /** The links of a tour whose edges no move starts by removing. */
  trusted: Ints;
  private readonly noLinks: Ints;
  private readonly sequential: SequentialMove;
  private readonly nonSequential: NonSequentialMove;
  /** The edges that the chain under way has added, as pairs of nodes. */
  private readonly added: Ints = ints(MAX_MOVE_ENDS * MAX_STEPS);
  private addedEnds: i32 = 0;

  constructor(problem: Problem) {
    super();
    const tour = new LinkedTour(problem);
    const shapes = new MoveShapes();
    const exchange = new Exchange(tour);
    const none = new CandidateTable(problem, floats(0), 0);
    const noLinks = ints(2 * problem.size, NO_NODE);
    this.tour = tour;
    this.exchange = exchange;
    this.active = new NodeQueue(problem.size);
    this.noLinks = noLinks;
    this.trusted = noLinks;
    this.sequential = new SequentialMove(tour, shapes, none);
    this.nonSequential = new NonSequentialMove(tour, shapes, none, exchange);
  }

  get candidates(): CandidateTable {
    return this.sequential.candidates;
  }

  /** In scans of a candidate list, or their like in time. */
  get effort(): i64 {
    return this.sequential.scans + this.nonSequential.scans + this.tour.swaps / SWAPS_PER_SCAN;
  }

  /** Takes a tour to work on, with all its nodes active and no edge trusted. */
  load(order: Ints, candidates: CandidateTable, neighbourhood: Neighbourhood): void {
    this.sequential.candidates = candidates;
    this.nonSequential.candidates = candidates;
    this.neighbourhood = neighbourhood;
    this.trusted = this.noLinks;
    this.cost = this.tour.load(order, candidates.penalty);
    this.active.clear();
    for (let index = 0; index < order.length; index++) this.active.push(order[index]);
  }

  read(): Ints {
    return readLinks(this.tour.link, ints(this.tour.size));
  }

  /** One step of the descent to a local optimum. */
  advance(): bool {
    const enough = this.effort + STEP_EFFORT;
    while (this.active.waiting > 0 && this.effort < enough) {
      this.improveNext();
      this.tour.commit();
    }
    return this.active.waiting === 0;
  }

  /** Looks for an improving chain from the next active node, and makes it. */
  improveNext(): void {
    const t1 = this.active.pop();
    for (let slot = 2 * t1; slot < 2 * t1 + 2; slot++) {
      if (this.mayStartAt(slot) && this.chain(slot)) return;
    }
  }

  /** Makes a non-sequential move from the edge in this slot of the links, if one improves, and activates its nodes. */
  bridgeFrom(slot: i32): bool {
    const move = this.nonSequential;
    const gain = this.mayStartAt(slot) ? move.improve(slot) : 0;
    if (gain === 0) return false;
    this.cost -= gain;
    for (let index = 0; index < 2 * move.edges; index++) this.active.push(move.t[index]);
    return true;
  }

  @inline
  private mayStartAt(slot: i32): bool {
    return !hasLink(this.trusted, slot >> 1, this.tour.link[slot]) && this.tour.linkCost[slot] !== LOCKED;
  }

  /** Chains moves from the edge in this slot until the tour is shorter, or undoes them. */
  private chain(slot: i32): bool {
    const tour = this.tour;
    const move = this.sequential;
    const edges = this.neighbourhood.edges;
    const flipsBefore = tour.flips;
    const t1 = slot >> 1;
    let t2 = tour.link[slot];
    let gain = tour.linkCost[slot];
    for (let step = 1; !move.search(t1, t2, gain, edges, step < this.neighbourhood.steps); step++) {
      if (move.edges === 0) {
        tour.undoTo(flipsBefore);
        this.unbarAdded();
        return false;
      }
      this.exchange.make(move.t, edges, edges);
      for (let index = 1; index < 2 * edges - 1; index += 2) this.protect(move.t[index], move.t[index + 1]);
      t2 = move.t[2 * edges - 1];
      gain = move.openGain;
    }
    this.exchange.make(move.t, move.edges, move.edges);
    this.cost -= move.openGain - tour.cost(move.t[2 * move.edges - 1], t1);
    this.keepAdded();
    for (let index = 0; index < 2 * move.edges; index++) this.active.push(move.t[index]);
    return true;
  }

  /** Keeps the rest of the chain from undoing an edge that it has added. */
  private protect(a: i32, b: i32): void {
    this.added[this.addedEnds++] = a;
    this.added[this.addedEnds++] = b;
    if (this.neighbourhood.removesAdded) {
      this.sequential.isBarred[slotOf(this.tour.link, a, b)] = true;
      this.sequential.isBarred[slotOf(this.tour.link, b, a)] = true;
    } else {
      this.tour.setLinkCost(a, b, LOCKED);
    }
  }

  private keepAdded(): void {
    const added = this.added;
    for (let end = 0; end < this.addedEnds; end += 2) {
      this.active.push(added[end]);
      this.active.push(added[end + 1]);
      if (this.neighbourhood.removesAdded) continue;
      this.tour.setLinkCost(added[end], added[end + 1], this.tour.cost(added[end], added[end + 1]));
    }
    this.unbarAdded();
  }

  private unbarAdded(): void {
    for (let end = 0; end < this.addedEnds; end++) {
      this.sequential.isBarred[2 * this.added[end]] = false;
      this.sequential.isBarred[2 * this.added[end] + 1] = false;
    }
    this.addedEnds = 0;
  }
}
