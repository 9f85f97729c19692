import { Ints, ints } from "../core/arrays";
import { coefficient } from "./cuts/cut";
import { Duals, Longs } from "./duals";
import { EdgeSet } from "./edges";
import { ReducedCosts } from "./reduced-costs";
import { Relaxation } from "./relaxation";
import { List } from "./support/lists";
import { Network } from "./support/network";
import { spend } from "./support/work";

/** A bound that has sunk to this says nothing, and sinks no further. */
const NO_BOUND: i64 = -(i64(1) << 62);
/** A scaled gap above this eliminates nothing. */
const MOST_GAP: i64 = i64(1) << 61;

/**
 * The bound that the LP's duals prove over all edges, in whole numbers: the duals times the right-hand sides, plus the
 * reduced costs of the fixed edges and the negative ones of the free edges. It also finds edges that the LP lacks.
 */
export class Pricing extends ReducedCosts {
  /** The bound is whole + fraction × 2^−bits. */
  whole: i64 = 0;
  fraction: i64 = 0;
  /** What the edges outside the LP take from the bound. */
  shortfall: f64 = 0;
  private readonly columns: Network;
  /** Each node's most negative edge outside the LP. */
  private readonly partner: Ints;
  private readonly least: Longs;
  private fixedDone: i32 = 0;

  constructor(relaxation: Relaxation) {
    super(relaxation.costs, relaxation.edges, new Duals(relaxation), -1);
    this.columns = relaxation.columnGraph();
    this.partner = ints(relaxation.costs.size, -1);
    this.least = new StaticArray<i64>(relaxation.costs.size);
    const ofNode = this.duals.ofNode;
    const fixed = this.edges.fixed;
    for (let node = 0; node < ofNode.length; node++) this.add(2 * ofNode[node]);
    for (let at = 0; at < fixed.length; at += 2) {
      this.whole += i64(this.costs.between(fixed[at], fixed[at + 1]));
      this.add(-ofNode[fixed[at]] - ofNode[fixed[at + 1]]);
    }
  }

  proceed(): bool {
    if (this.fixedDone === this.duals.cuts.length) return super.proceed();
    // A cut's right-hand side, less what the fixed edges give it.
    const cut = this.duals.cuts[this.fixedDone];
    const dual = this.duals.ofCut.at(this.fixedDone++);
    const fixed = this.edges.fixed;
    const labelOf = this.labelOf;
    this.add(dual * i64(Number.isFinite(cut.lower) ? cut.lower : cut.upper));
    if (fixed.length === 0) return false;
    cut.mark(labelOf);
    for (let at = 0; at < fixed.length; at += 2) {
      const a = labelOf[fixed[at]];
      const b = labelOf[fixed[at + 1]];
      if (a !== b) this.add(-dual * coefficient(a, b));
    }
    cut.unmark(labelOf);
    spend(fixed.length);
    return false;
  }

  visit(a: i32, b: i32, reduced: i64): void {
    if (this.whole > NO_BOUND) this.add(reduced);
    const columns = this.columns;
    for (let arc = columns.start[a]; arc < columns.start[a + 1]; arc++) if (columns.head[arc] === b) return;
    this.shortfall -= f64(reduced) / f64(1 << this.duals.bits);
    this.offer(a, b, reduced);
    this.offer(b, a, reduced);
    spend(10);
  }

  finish(): void {
    if (this.whole <= NO_BOUND) this.whole = NO_BOUND;
  }

  /** No tour in this part of the tree costs less. */
  bound(): f64 {
    return f64(this.whole + i64(this.fraction > 0));
  }

  /** The edges to add to the LP, as pairs of nodes. */
  entering(): List<i32> {
    const pairs = new List<i32>();
    for (let node = 0; node < this.partner.length; node++) {
      if (this.partner[node] < 0) continue;
      pairs.push(node);
      pairs.push(this.partner[node]);
    }
    return pairs;
  }

  /** How far the bound is below this cost, scaled; or −1 if that is too far to be scaled. */
  gapTo(cost: f64): i64 {
    const gap = i64(cost) - this.whole;
    return gap < MOST_GAP >> this.duals.bits ? (gap << this.duals.bits) - this.fraction : -1;
  }

  private add(scaled: i64): void {
    const sum = this.fraction + scaled;
    this.whole += sum >> this.duals.bits;
    this.fraction = sum & ((i64(1) << this.duals.bits) - 1);
  }

  @inline
  private offer(node: i32, other: i32, reduced: i64): void {
    if (reduced < this.least[node]) {
      this.least[node] = reduced;
      this.partner[node] = other;
    }
  }
}

/** Drops the edges whose use would lift the bound by more than the gap, and fixes those whose absence would. */
export class Narrowing extends ReducedCosts {
  readonly narrowed: EdgeSet;
  private readonly free: List<u16> = new List<u16>();
  private readonly fixed: List<i32> = new List<i32>();

  constructor(pricing: Pricing, gap: i64) {
    super(pricing.costs, pricing.edges, pricing.duals, gap);
    this.narrowed = new EdgeSet(pricing.costs.size, pricing.edges.head, pricing.edges.fixed);
    for (let at = 0; at < this.edges.fixed.length; at++) this.fixed.push(this.edges.fixed[at]);
  }

  visit(a: i32, b: i32, reduced: i64): void {
    if (reduced < -this.limit) {
      this.fixed.push(a);
      this.fixed.push(b);
    } else {
      this.free.push(u16(b));
      this.narrowed.start[a + 1]++;
    }
  }

  finish(): void {
    const narrowed = this.narrowed;
    for (let node = 0; node < this.costs.size; node++) narrowed.start[node + 1] += narrowed.start[node];
    narrowed.head = this.free.toArray();
    narrowed.fixed = this.fixed.toArray();
  }
}
