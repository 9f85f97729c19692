/** The order of the nodes around a tour. */
export interface Order {
  load(tour: Int32Array): void;
  /** 0 … size − 1, consecutive around the tour. */
  position(node: number): number;
  /** Reverses the positions from … to, going forward round the end if need be, or else all the others. */
  reverse(from: number, to: number): void;
}

/** An array: the fastest lookups, and reversals in linear time. */
export function createArrayOrder(size: number): Order {
  const nodeAt = new Int32Array(size);
  const positionOf = new Int32Array(size);
  return {
    load(tour) {
      nodeAt.set(tour);
      for (let index = 0; index < size; index++) positionOf[tour[index]] = index;
    },
    position: (node) => positionOf[node],
    reverse(from, to) {
      const length = to - from + (to < from ? size + 1 : 1);
      const inside = 2 * length <= size;
      let left = inside ? from : to + 1;
      let right = inside ? to : from - 1;
      for (let swaps = (inside ? length : size - length) >> 1; swaps > 0; ) {
        if (left === size) left = 0;
        if (right < 0) right = size - 1;
        const run = Math.min(swaps, size - left, right + 1);
        swaps -= run;
        for (const end = left + run; left < end; left++, right--) {
          const a = nodeAt[left];
          const b = nodeAt[right];
          nodeAt[left] = b;
          nodeAt[right] = a;
          positionOf[b] = left;
          positionOf[a] = right;
        }
      }
    },
  };
}
