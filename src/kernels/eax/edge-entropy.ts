import { Floats, floats } from "../core/arrays";
import { EdgeCounts } from "../core/edge-counts";
import { EdgeChanges, EdgeList } from "./edge-changes";
import { Individual } from "./individual";

/** Stands in for the loss of a child that loses no entropy, so that such children rank first, by their gain. */
export const NO_LOSS = 1e-9;

/** −p ln p by the number of members that have an edge. */
export function entropyTerms(members: i32): Floats {
  const term = floats(members + 2);
  for (let count = 1; count < term.length; count++) {
    const share = f64(count) / members;
    term[count] = -share * Math.log(share);
  }
  return term;
}

/** The entropy of the edges of a population: Σ −p ln p, where p is the share of the members that have an edge. */
export class EdgeEntropy {
  private readonly counts: EdgeCounts;
  private term: Floats = floats(0);

  constructor(size: i32) {
    this.counts = new EdgeCounts(size);
  }

  measure(members: Array<Individual>): void {
    this.counts.clear();
    this.term = entropyTerms(members.length);
    for (let index = 0; index < members.length; index++) this.counts.addTour(members[index].order);
  }

  /** By how much the entropy would fall if a member changed so. */
  lossOf(changes: EdgeChanges): f64 {
    return -(this.changeBy(changes.removed, -1) + this.changeBy(changes.added, 1));
  }

  record(changes: EdgeChanges): void {
    const removed = changes.removed.ends;
    const added = changes.added.ends;
    for (let end = 0; end < 2 * changes.removed.count; end += 2) {
      this.counts.add(removed[end], removed[end + 1], -1);
      this.counts.add(added[end], added[end + 1], 1);
    }
  }

  private changeBy(edges: EdgeList, by: i32): f64 {
    let total: f64 = 0;
    for (let end = 0; end < 2 * edges.count; end += 2) {
      const count = this.counts.countOf(edges.ends[end], edges.ends[end + 1]);
      total += this.term[count + by] - this.term[count];
    }
    return total;
  }
}
