import { Ints, ints } from "../core/arrays";
import { sortInPlace } from "../core/sort";
import { EdgeChanges } from "./edge-changes";
import { Individual } from "./individual";

/**
 * The subtours of an intermediate child, in terms of its parent's order: the removed edges cut that into segments, and
 * the added ones join the segments into subtours. Segment s covers the positions cut[s] … cut[s + 1] − 1; the last one
 * runs on round the end.
 *
 *     position   0 ─── 2 ───╳─── 0 ───╳─── 1 ───╳─── 2 ─── size − 1
 *                         cut[0]    cut[1]    cut[2]                  cut[3] = cut[0] + size
 */
export class Subtours {
  count: i32 = 0;
  private segments: i32 = 0;
  private readonly cut: Ints;
  private readonly segmentEndingIn: Ints;
  // A subtour is named after one of its segments, and its segments form a ring.
  private readonly subtourOf: Ints;
  private readonly nextInRing: Ints;
  private readonly nodesIn: Ints;

  constructor(private readonly size: i32) {
    this.cut = ints(size + 1);
    this.segmentEndingIn = ints(size);
    this.subtourOf = ints(size);
    this.nextInRing = ints(size);
    this.nodesIn = ints(size);
  }

  build(parent: Individual, changes: EdgeChanges): void {
    const cut = this.cut;
    const segments = changes.removed.count;
    this.segments = segments;
    this.count = segments;
    for (let edge = 0; edge < segments; edge++) {
      const p = parent.position[changes.removed.ends[2 * edge]];
      const q = parent.position[changes.removed.ends[2 * edge + 1]];
      cut[edge] = abs(p - q) === 1 ? max(p, q) : 0;
    }
    sortInPlace(cut, segments);
    cut[segments] = cut[0] + this.size;
    for (let segment = 0; segment < segments; segment++) {
      this.segmentEndingIn[parent.order[cut[segment]]] = segment;
      this.segmentEndingIn[parent.order[this.wrapped(cut[segment + 1] - 1)]] = segment;
      this.subtourOf[segment] = segment;
      this.nextInRing[segment] = segment;
      this.nodesIn[segment] = cut[segment + 1] - cut[segment];
    }
    const ends = changes.added.ends;
    for (let end = 0; end < 2 * changes.added.count; end += 2) {
      this.join(this.subtourOf[this.segmentEndingIn[ends[end]]], this.subtourOf[this.segmentEndingIn[ends[end + 1]]]);
    }
  }

  join(one: i32, other: i32): void {
    if (one === other) return;
    const nextInRing = this.nextInRing;
    const smaller = this.nodesIn[one] < this.nodesIn[other] ? one : other;
    const larger = one + other - smaller;
    for (let segment = smaller; this.subtourOf[segment] === smaller; segment = nextInRing[segment]) {
      this.subtourOf[segment] = larger;
    }
    const after = nextInRing[smaller];
    nextInRing[smaller] = nextInRing[larger];
    nextInRing[larger] = after;
    this.nodesIn[larger] += this.nodesIn[smaller];
    this.count--;
  }

  smallest(): i32 {
    let best = this.subtourOf[0];
    for (let segment = 1; segment < this.segments; segment++) {
      if (this.nodesIn[this.subtourOf[segment]] < this.nodesIn[best]) best = this.subtourOf[segment];
    }
    return best;
  }

  /** The subtour that holds this position of the parent. */
  at(position: i32): i32 {
    let low = position < this.cut[0] ? this.segments - 1 : 0;
    for (let high = this.segments - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.cut[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return this.subtourOf[low];
  }

  /** Writes the nodes of a subtour to `nodes`, and gives their number. */
  list(parent: Individual, subtour: i32, nodes: Ints): i32 {
    const order = parent.order;
    let count = 0;
    let segment = subtour;
    do {
      const end = this.cut[segment + 1];
      for (let at = this.cut[segment]; at < end; at++) nodes[count++] = order[this.wrapped(at)];
      segment = this.nextInRing[segment];
    } while (segment !== subtour);
    return count;
  }

  @inline
  private wrapped(position: i32): i32 {
    return position < this.size ? position : position - this.size;
  }
}
