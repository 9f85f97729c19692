import { Flags, flags, Ints, ints } from "../core/arrays";
import { Subtours } from "../eax/subtours";
import { Arcs } from "./arcs";
import { Route } from "./route";

/** The stops of a larger subtour each try only the first few on their lists. */
const SMALL_SUBTOUR = 8;
const FEW_NEIGHBOURS = 6;

/** A child of directed EAX. It is made in its parent's own links, and then undone. */
export class Child {
  /** The stops that lead elsewhere than in the parent, and where each led there. */
  readonly changed: Ints;
  readonly formerNext: Ints;
  count: i32 = 0;
  gain: f64 = 0;
  /** Merges priced, and the like. */
  work: i64 = 0;
  private readonly isChanged: Flags;
  private readonly isInside: Flags;
  private readonly members: Ints;
  private readonly subtours: Subtours;
  // The best merge so far swaps where these two lead.
  private mergeCost: f64 = 0;
  private inside: i32 = 0;
  private outside: i32 = 0;

  constructor(private readonly arcs: Arcs) {
    this.changed = ints(arcs.size);
    this.formerNext = ints(arcs.size);
    this.isChanged = flags(arcs.size);
    this.isInside = flags(arcs.size);
    this.members = ints(arcs.size);
    this.subtours = new Subtours(arcs.size);
  }

  redirect(route: Route, from: i32, to: i32): void {
    if (!this.isChanged[from]) {
      this.isChanged[from] = true;
      this.formerNext[from] = route.next[from];
      this.changed[this.count++] = from;
    }
    this.gain += this.arcs.cost(from, route.next[from]) - this.arcs.cost(from, to);
    route.link(from, to);
  }

  undo(route: Route): void {
    for (let index = 0; index < this.count; index++) {
      const stop = this.changed[index];
      this.isChanged[stop] = false;
      route.link(stop, this.formerNext[stop]);
    }
    this.work += 8 * this.count;
    this.count = 0;
    this.gain = 0;
  }

  /** Merges the subtours, smallest first, and says whether the child beats its parent. It may be `slack` behind meanwhile. */
  mend(route: Route, slack: f64): bool {
    const subtours = this.subtours;
    if (this.gain + slack <= 0) return false;
    for (let index = 0; index < this.count; index++) {
      subtours.cut[index] = route.position[this.formerNext[this.changed[index]]];
    }
    subtours.split(route.order, this.count);
    for (let index = 0; index < this.count; index++) {
      subtours.connect(this.changed[index], route.next[this.changed[index]]);
    }
    while (subtours.count > 1) {
      const smallest = subtours.smallest();
      const limit = this.gain + (subtours.count > 2 ? slack : 0);
      if (!this.findMerge(route, subtours.list(route.order, smallest, this.members), limit)) return false;
      const onward = route.next[this.inside];
      this.redirect(route, this.inside, route.next[this.outside]);
      this.redirect(route, this.outside, onward);
      subtours.join(smallest, subtours.at(route.position[this.outside]));
    }
    return this.gain > 0;
  }

  private findMerge(route: Route, count: i32, limit: f64): bool {
    const arcs = this.arcs;
    const members = this.members;
    const isInside = this.isInside;
    const reach = count > SMALL_SUBTOUR ? min(FEW_NEIGHBOURS, arcs.listed) : arcs.listed;
    for (let index = 0; index < count; index++) isInside[members[index]] = true;
    this.mergeCost = limit;
    // A whole town has no neighbour outside, but some removed arc leads out of it.
    for (let index = 0; index < this.count; index++) {
      const from = this.changed[index];
      const other = route.previous[this.formerNext[from]];
      if (isInside[from] && !isInside[other]) this.tryMerge(route, from, other);
      else if (isInside[other] && !isInside[from]) this.tryMerge(route, other, from);
    }
    for (let index = 0; index < count; index++) {
      const stop = members[index];
      const onward = stop * arcs.listed;
      const backward = route.next[stop] * arcs.listed;
      for (let rank = 0; rank < reach; rank++) {
        const to = arcs.onward[onward + rank];
        const from = arcs.backward[backward + rank];
        if (!isInside[to]) this.tryMerge(route, stop, route.previous[to]);
        if (!isInside[from]) this.tryMerge(route, stop, from);
      }
    }
    for (let index = 0; index < count; index++) isInside[members[index]] = false;
    this.work += count * reach;
    return this.mergeCost < limit;
  }

  @inline
  private tryMerge(route: Route, inside: i32, outside: i32): void {
    const arcs = this.arcs;
    const ours = route.next[inside];
    const theirs = route.next[outside];
    const cost =
      arcs.cost(inside, theirs) + arcs.cost(outside, ours) - arcs.cost(inside, ours) - arcs.cost(outside, theirs);
    if (cost >= this.mergeCost) return;
    this.mergeCost = cost;
    this.inside = inside;
    this.outside = outside;
  }
}
