import { Floats, floats, Ints, ints, resized } from "../core/arrays";
import { LOCKED, Problem } from "../problem/problem";
import { ArrayOrder } from "./array-order";
import { BlockOrder } from "./block-order";
import { slotOf, writeLinks } from "./links";

/** From this size on, cheaper reversals outweigh the block order's dearer lookups. */
const BLOCKS_FROM = 4000;
const FIRST_JOURNAL = 256;

/**
 * The tour that local search works on. A node's two neighbours lie in `link` in no particular order, with their costs
 * in `linkCost`, so a flip changes four slots; which way round they are is read from `position`. Costs are penalised:
 * c(a, b) + π(a) + π(b). Flips are journalled until `commit`.
 */
export class LinkedTour {
  readonly size: i32;
  readonly link: Ints;
  readonly linkCost: Floats;
  penalty: Floats = floats(0);
  /** The nodes moved by all reversals so far. */
  swaps: i64 = 0;
  /** The flips in the journal. */
  flips: i32 = 0;
  private readonly hasBlocks: bool;
  private readonly array: ArrayOrder;
  private readonly blocks: BlockOrder;
  // For each flip, its four nodes and the costs of the two edges that it removed.
  private journalNodes: Ints = ints(4 * FIRST_JOURNAL);
  private journalCosts: Floats = floats(2 * FIRST_JOURNAL);

  constructor(private readonly problem: Problem) {
    const size = problem.size;
    const hasBlocks = size >= BLOCKS_FROM;
    this.size = size;
    this.link = ints(2 * size);
    this.linkCost = floats(2 * size);
    this.hasBlocks = hasBlocks;
    this.array = new ArrayOrder(hasBlocks ? 0 : size);
    this.blocks = new BlockOrder(hasBlocks ? size : 0);
  }

  /** Takes a tour and the penalties for its costs, and gives its plain cost. */
  load(tour: Ints, penalty: Floats): f64 {
    if (this.hasBlocks) this.blocks.load(tour);
    else this.array.load(tour);
    this.penalty = penalty;
    this.flips = 0;
    writeLinks(tour, this.link);
    let total: f64 = 0;
    for (let a = 0; a < this.size; a++) {
      const b = this.link[2 * a + 1];
      const plain = this.problem.cost(a, b);
      const cost = this.problem.isFixed(a, b) ? LOCKED : plain + penalty[a] + penalty[b];
      this.linkCost[2 * a + 1] = cost;
      this.linkCost[2 * b] = cost;
      total += plain;
    }
    return total;
  }

  @inline
  cost(a: i32, b: i32): f64 {
    return this.problem.cost(a, b) + this.penalty[a] + this.penalty[b];
  }

  /** A search keeps `a` and varies `b`, so that a matrix is read along one row. */
  @inline
  costsBelow(a: i32, b: i32, limit: f64): bool {
    return this.problem.costsBelow(a, b, limit - this.penalty[a] - this.penalty[b]);
  }

  /** 0 … size − 1, consecutive around the tour. */
  @inline
  position(node: i32): i32 {
    return this.hasBlocks ? this.blocks.position(node) : this.array.positionOf[node];
  }

  /** Whether `b`, a neighbour of `a`, comes after it. */
  @inline
  precedes(a: i32, b: i32): bool {
    const ahead = this.position(b) - this.position(a);
    return ahead === 1 || ahead === 1 - this.size;
  }

  /** The 2-opt move that turns a b … c d into a c … b d, in either direction. */
  flip(a: i32, b: i32, c: i32, d: i32): void {
    if (b === c || a === d) return;
    if (2 * this.flips === this.journalCosts.length) this.growJournal();
    const entry = this.flips++;
    this.journalNodes[4 * entry] = a;
    this.journalNodes[4 * entry + 1] = b;
    this.journalNodes[4 * entry + 2] = c;
    this.journalNodes[4 * entry + 3] = d;
    this.journalCosts[2 * entry] = this.linkCost[slotOf(this.link, a, b)];
    this.journalCosts[2 * entry + 1] = this.linkCost[slotOf(this.link, c, d)];
    this.swapEdges(a, b, c, d, this.cost(a, c), this.cost(b, d));
  }

  /** Undoes flips until the journal has this many. */
  undoTo(flips: i32): void {
    const nodes = this.journalNodes;
    const costs = this.journalCosts;
    while (this.flips > flips) {
      const entry = --this.flips;
      const at = 4 * entry;
      this.swapEdges(nodes[at], nodes[at + 2], nodes[at + 1], nodes[at + 3], costs[2 * entry], costs[2 * entry + 1]);
    }
  }

  commit(): void {
    this.flips = 0;
  }

  @inline
  setLinkCost(a: i32, b: i32, cost: f64): void {
    this.linkCost[slotOf(this.link, a, b)] = cost;
    this.linkCost[slotOf(this.link, b, a)] = cost;
  }

  private swapEdges(a: i32, b: i32, c: i32, d: i32, costAC: f64, costBD: f64): void {
    const atB = this.position(b);
    const atC = this.position(c);
    const isForward = this.precedes(a, b);
    const from = isForward ? atB : atC;
    const to = isForward ? atC : atB;
    this.swaps += this.hasBlocks ? this.blocks.reverse(from, to) : this.array.reverse(from, to);
    this.relink(a, b, c, costAC);
    this.relink(c, d, a, costAC);
    this.relink(b, a, d, costBD);
    this.relink(d, c, b, costBD);
  }

  @inline
  private relink(node: i32, old: i32, to: i32, cost: f64): void {
    const slot = slotOf(this.link, node, old);
    this.link[slot] = to;
    this.linkCost[slot] = cost;
  }

  private growJournal(): void {
    this.journalNodes = resized(this.journalNodes, 2 * this.journalNodes.length);
    this.journalCosts = resized(this.journalCosts, 2 * this.journalCosts.length);
  }
}
