/** A list of edges as pairs of nodes. */
export class EdgeList {
  readonly pairs: Int32Array;
  count = 0;

  constructor(capacity: number) {
    this.pairs = new Int32Array(2 * capacity);
  }

  push(a: number, b: number): void {
    this.pairs[2 * this.count] = a;
    this.pairs[2 * this.count++ + 1] = b;
  }

  /** Drops the edge, and says whether it was there. */
  drop(a: number, b: number): boolean {
    const { pairs } = this;
    for (let index = 0; index < 2 * this.count; index++) {
      if (pairs[index] !== a || pairs[index ^ 1] !== b) continue;
      this.count--;
      pairs[index & ~1] = pairs[2 * this.count];
      pairs[index | 1] = pairs[2 * this.count + 1];
      return true;
    }
    return false;
  }

  copy(other: EdgeList): void {
    this.count = other.count;
    for (let index = 0; index < 2 * other.count; index++) this.pairs[index] = other.pairs[index];
  }
}

/** A child, as the edges by which it differs from its parent. */
export class EdgeChanges {
  readonly removed: EdgeList;
  readonly added: EdgeList;
  /** By how much the child is shorter. */
  gain = 0;

  constructor(size: number) {
    this.removed = new EdgeList(size + 2);
    this.added = new EdgeList(size + 2);
  }

  copy(other: EdgeChanges): void {
    this.removed.copy(other.removed);
    this.added.copy(other.added);
    this.gain = other.gain;
  }
}
