import { Floats, floats, Ints, ints } from "../core/arrays";
import { entropyTerms, NO_LOSS } from "../eax/edge-entropy";
import { Child } from "./child";
import { Route } from "./route";

/** The entropy of the arcs of one population at a time. */
export class ArcEntropy {
  private readonly counts: Ints;
  private term: Floats = floats(0);
  private members: Array<Route> = [];

  constructor(private readonly size: i32) {
    this.counts = ints(size * size);
  }

  /** Taking the former members out is quicker than clearing the table. */
  measure(members: Array<Route>): void {
    for (let index = 0; index < this.members.length; index++) this.count(this.members[index], -1);
    this.members = members.slice(0);
    this.term = entropyTerms(members.length);
    for (let index = 0; index < members.length; index++) this.count(members[index], 1);
  }

  count(route: Route, by: i32): void {
    for (let stop = 0; stop < this.size; stop++) this.counts[stop * this.size + route.next[stop]] += by;
  }

  /** The child's gain for each unit of entropy that it loses. The route holds its links. */
  scoreOf(child: Child, route: Route): f64 {
    const term = this.term;
    let loss: f64 = 0;
    for (let index = 0; index < child.count; index++) {
      const stop = child.changed[index];
      if (route.next[stop] === child.formerNext[stop]) continue;
      const removed = this.counts[stop * this.size + child.formerNext[stop]];
      const added = this.counts[stop * this.size + route.next[stop]];
      loss += term[removed] - term[removed - 1] + term[added] - term[added + 1];
    }
    return child.gain / max(loss, NO_LOSS);
  }
}
