import { copy, Ints, ints } from "../core/arrays";

/** The order of the nodes around a tour, as an array: the fastest lookups, and reversals in linear time. */
export class ArrayOrder {
  readonly nodeAt: Ints;
  readonly positionOf: Ints;

  constructor(private readonly size: i32) {
    this.nodeAt = ints(size);
    this.positionOf = ints(size);
  }

  load(tour: Ints): void {
    copy(this.nodeAt, tour, this.size);
    for (let index = 0; index < this.size; index++) this.positionOf[tour[index]] = index;
  }

  /** Reverses the positions from … to, going forward round the end if need be, or else all the others. Gives the swaps. */
  reverse(from: i32, to: i32): i32 {
    const size = this.size;
    const length = to - from + (to < from ? size + 1 : 1);
    const isInside = 2 * length <= size;
    const swaps = (isInside ? length : size - length) >> 1;
    let left = isInside ? from : to + 1;
    let right = isInside ? to : from - 1;
    for (let remaining = swaps; remaining > 0; ) {
      if (left === size) left = 0;
      if (right < 0) right = size - 1;
      const run = min(remaining, min(size - left, right + 1));
      this.swapInwards(left, right, run);
      left += run;
      right -= run;
      remaining -= run;
    }
    return swaps;
  }

  @inline
  private swapInwards(left: i32, right: i32, count: i32): void {
    const nodeAt = this.nodeAt;
    const positionOf = this.positionOf;
    for (const end = left + count; left < end; left++, right--) {
      const a = nodeAt[left];
      const b = nodeAt[right];
      nodeAt[left] = b;
      nodeAt[right] = a;
      positionOf[b] = left;
      positionOf[a] = right;
    }
  }
}
