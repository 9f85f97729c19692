import { Ints, ints } from "../core/arrays";
import { Cut, coefficient, Labels, reach } from "./cuts/cut";
import { Duals } from "./duals";
import { Costs, EdgeSet, rowStart } from "./edges";
import { List } from "./support/lists";
import { Job, spend } from "./support/work";

/** A block ends after so many edges looked at, or so many kept. */
const BLOCK_SCANNED = 200_000;
const BLOCK_KEPT = 20_000;
/** Scaled costs are cut off here, far above any limit. A lower cost can only weaken a bound. */
const MOST_COST: i64 = i64(1) << 62;

/**
 * Goes through the free edges in blocks, and computes in whole numbers the reduced costs that may be up to a limit. The
 * cost less the two potentials is never above the reduced cost, and rules out most edges (Applegate et al. 2006, 12.3).
 */
export abstract class ReducedCosts extends Job {
  protected readonly labelOf: Labels;
  /** The block: its nodes, and for each the edges that are kept. */
  private firstNode: i32 = 0;
  private endNode: i32 = 0;
  private readonly start: Ints;
  private readonly head: List<i32> = new List<i32>();
  private readonly reduced: List<i64> = new List<i64>();
  private cutsDone: i32 = -1;

  constructor(
    readonly costs: Costs,
    readonly edges: EdgeSet,
    readonly duals: Duals,
    readonly limit: i64,
  ) {
    super();
    this.labelOf = new StaticArray<u64>(costs.size);
    this.start = ints(costs.size + 1);
  }

  /** Receives the edges up to the limit, in the order of the edge set. */
  abstract visit(a: i32, b: i32, reduced: i64): void;

  abstract finish(): void;

  proceed(): bool {
    if (this.cutsDone < 0) this.screenBlock();
    else if (this.cutsDone < this.duals.cuts.length && this.head.length > 0) {
      this.correct(this.duals.cuts[this.cutsDone], this.duals.ofCut.at(this.cutsDone));
    } else return this.endBlock();
    this.cutsDone++;
    return false;
  }

  private screenBlock(): void {
    const edges = this.edges;
    const head = edges.head;
    const table = this.costs.table;
    const potential = this.duals.potential;
    const bits = i64(this.duals.bits);
    const mostCost = MOST_COST >> bits;
    const first = this.endNode;
    let a = first;
    this.head.length = this.reduced.length = this.start[a] = 0;
    for (
      ;
      a < this.costs.size && edges.start[a] - edges.start[first] < BLOCK_SCANNED && this.head.length < BLOCK_KEPT;
      a++
    ) {
      const row = rowStart(a);
      const most = this.limit + potential[a];
      for (let at = edges.start[a], end = edges.start[a + 1]; at < end; at++) {
        const b = i32(head[at]);
        const rest = (min(i64(table[row + b]), mostCost) << bits) - potential[b];
        if (rest > most) continue;
        this.head.push(b);
        this.reduced.push(rest - potential[a]);
      }
      this.start[a + 1] = this.head.length;
    }
    this.firstNode = first;
    this.endNode = a;
    spend(edges.start[a] - edges.start[first] + 4 * (this.head.length + a - first));
  }

  private correct(cut: Cut, dual: i64): void {
    const labelOf = this.labelOf;
    const start = this.start;
    const head = this.head.items;
    const reduced = this.reduced.items;
    let work = 0;
    cut.mark(labelOf);
    // A positive dual is in the potentials, which have counted too much only where both ends are in the cut.
    const count = dual > 0 ? cut.nodes.length : this.costs.size;
    for (let index = 0; index < count; index++) {
      const a = dual > 0 ? cut.nodes[index] : index;
      if (a < this.firstNode || a >= this.endNode) continue;
      const own = labelOf[a];
      work += 2 + start[a + 1] - start[a];
      for (let at = start[a], end = start[a + 1]; at < end; at++) {
        const other = labelOf[head[at]];
        reduced[at] += dual * ((dual > 0 ? reach(own) + reach(other) : 0) - coefficient(own, other));
      }
    }
    cut.unmark(labelOf);
    spend(2 * work);
  }

  private endBlock(): bool {
    for (let a = this.firstNode; a < this.endNode; a++) {
      for (let at = this.start[a]; at < this.start[a + 1]; at++) {
        if (this.reduced.at(at) <= this.limit) this.visit(a, this.head.at(at), this.reduced.at(at));
      }
    }
    spend(4 * this.head.length);
    this.cutsDone = -1;
    if (this.endNode < this.costs.size) return false;
    this.finish();
    return true;
  }
}
