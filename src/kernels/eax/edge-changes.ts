import { copy, Floats, floats, Ints, ints } from "../core/arrays";

/** A list of edges: end e lies opposite end e ^ 1. */
export class EdgeList {
  readonly ends: Ints;
  readonly cost: Floats;
  count: i32 = 0;

  constructor(capacity: i32) {
    this.ends = ints(2 * capacity);
    this.cost = floats(capacity);
  }

  @inline
  push(a: i32, b: i32, cost: f64): void {
    const edge = this.count++;
    this.ends[2 * edge] = a;
    this.ends[2 * edge + 1] = b;
    this.cost[edge] = cost;
  }

  /** Drops the edge, and says whether it was there. */
  drop(a: i32, b: i32): bool {
    const ends = this.ends;
    for (let end = 0; end < 2 * this.count; end++) {
      if (ends[end] !== a || ends[end ^ 1] !== b) continue;
      const last = --this.count;
      ends[end & ~1] = ends[2 * last];
      ends[end | 1] = ends[2 * last + 1];
      this.cost[end >> 1] = this.cost[last];
      return true;
    }
    return false;
  }

  assign(other: EdgeList): void {
    this.count = other.count;
    copy(this.ends, other.ends, 2 * other.count);
    copy(this.cost, other.cost, other.count);
  }
}

/** A child, as the edges by which it differs from its parent. */
export class EdgeChanges {
  readonly removed: EdgeList;
  readonly added: EdgeList;
  /** By how much the child is shorter. */
  gain: f64 = 0;

  constructor(size: i32) {
    this.removed = new EdgeList(size + 2);
    this.added = new EdgeList(size + 2);
  }

  remove(a: i32, b: i32, cost: f64): void {
    if (!this.added.drop(a, b)) this.removed.push(a, b, cost);
    this.gain += cost;
  }

  add(a: i32, b: i32, cost: f64): void {
    if (!this.removed.drop(a, b)) this.added.push(a, b, cost);
    this.gain -= cost;
  }

  assign(other: EdgeChanges): void {
    this.removed.assign(other.removed);
    this.added.assign(other.added);
    this.gain = other.gain;
  }
}
