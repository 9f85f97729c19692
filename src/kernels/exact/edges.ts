import { Floats, floats, Ints, ints } from "../core/arrays";

/** The cost of each pair of nodes, infinite where there is no edge. The host writes them, row by row. */
export class Costs {
  /** The lower triangle. */
  readonly table: Floats;

  constructor(
    readonly size: i32,
    /** Then node i is the arrival at a city, and size / 2 + i the departure, so that each edge is one arc. */
    readonly isAsymmetric: bool,
  ) {
    this.table = floats(rowStart(size));
  }

  @inline
  between(a: i32, b: i32): f64 {
    return this.table[rowStart(max(a, b)) + min(a, b)];
  }
}

export function rowStart(node: i32): i32 {
  return (node * (node - 1)) >> 1;
}

/** The edges that a better tour may still use in some part of the tree, and those that it must use. */
export class EdgeSet {
  /** The free edges from each node to lower ones, in ascending order. */
  readonly start: Ints;

  constructor(
    size: i32,
    public head: StaticArray<u16>,
    /** Pairs of nodes. */
    public fixed: Ints,
  ) {
    this.start = ints(size + 1);
  }

  get freeCount(): i32 {
    return this.start[this.start.length - 1];
  }

  isFree(a: i32, b: i32): bool {
    const wanted = min(a, b);
    const end = this.start[max(a, b) + 1];
    let low = this.start[max(a, b)];
    for (let high = end; low < high; ) {
      const middle = (low + high) >> 1;
      if (i32(this.head[middle]) < wanted) low = middle + 1;
      else high = middle;
    }
    return low < end && i32(this.head[low]) === wanted;
  }
}
