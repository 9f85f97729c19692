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
  readonly cut: Ints;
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
    for (let edge = 0; edge < changes.removed.count; edge++) {
      const p = parent.position[changes.removed.ends[2 * edge]];
      const q = parent.position[changes.removed.ends[2 * edge + 1]];
      this.cut[edge] = abs(p - q) === 1 ? max(p, q) : 0;
    }
    this.split(parent.order, changes.removed.count);
    const ends = changes.added.ends;
    for (let end = 0; end < 2 * changes.added.count; end += 2) this.connect(ends[end], ends[end + 1]);
  }

  /** Makes each segment a subtour, once `cut` holds so many positions in any order. */
  split(order: Ints, segments: i32): void {
    const cut = this.cut;
    this.segments = segments;
    this.count = segments;
    sortInPlace(cut, segments);
    cut[segments] = cut[0] + this.size;
    for (let segment = 0; segment < segments; segment++) {
      this.segmentEndingIn[order[cut[segment]]] = segment;
      this.segmentEndingIn[order[this.wrapped(cut[segment + 1] - 1)]] = segment;
      this.subtourOf[segment] = segment;
      this.nextInRing[segment] = segment;
      this.nodesIn[segment] = cut[segment + 1] - cut[segment];
    }
  }

  /** Records an edge between two ends of segments. */
  @inline
  connect(a: i32, b: i32): void {
    this.join(this.subtourOf[this.segmentEndingIn[a]], this.subtourOf[this.segmentEndingIn[b]]);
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
  list(order: Ints, subtour: i32, nodes: Ints): i32 {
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
