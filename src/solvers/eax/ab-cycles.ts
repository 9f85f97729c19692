import type { Random } from "../../core/random.js";

export type AbCycles = ReturnType<typeof createAbCycles>;

/**
 * Splits the edges that only one of two tours has into cycles that alternate between them. Cycle c is
 * node[start[c]] … node[start[c + 1] − 1]; its first two nodes are joined in A, the second and third in B, and so on.
 */
export function createAbCycles(size: number) {
  const node = new Int32Array(2 * size);
  const start = new Int32Array(size + 1);
  // The unused edges of tour A (side 0) and B (side 1) at node v: left[2v + side] of them, from unused[4v + 2 × side].
  const unused = new Int32Array(4 * size);
  const left = new Uint8Array(2 * size);
  const differing = new Int32Array(size);
  const path = new Int32Array(2 * size + 1);
  // Where on the path node v stands with an edge of that side to follow, at 2v + side.
  const onPath = new Int32Array(2 * size).fill(-1);

  function listDifferences(a: Int32Array, b: Int32Array): number {
    let count = 0;
    for (let v = 0; v < size; v++) {
      const a0 = a[2 * v];
      const a1 = a[2 * v + 1];
      const b0 = b[2 * v];
      const b1 = b[2 * v + 1];
      // The same pair in either order, tested without a branch on which.
      if (a0 + a1 === b0 + b1 && Math.abs(a0 - a1) === Math.abs(b0 - b1)) continue;
      let inA = 0;
      let inB = 0;
      if (a0 !== b0 && a0 !== b1) unused[4 * v + inA++] = a0;
      if (a1 !== b0 && a1 !== b1) unused[4 * v + inA++] = a1;
      if (b0 !== a0 && b0 !== a1) unused[4 * v + 2 + inB++] = b0;
      if (b1 !== a0 && b1 !== a1) unused[4 * v + 2 + inB++] = b1;
      left[2 * v] = left[2 * v + 1] = inA;
      differing[count++] = v;
    }
    return count;
  }

  /** Uses up a random unused edge of this side at `from`, and gives its other end. */
  function follow(from: number, side: number, random: Random): number {
    const here = 2 * from + side;
    const pick = left[here]-- === 2 ? random.bits() & 1 : 0;
    const to = unused[2 * here + pick];
    if (pick === 0) unused[2 * here] = unused[2 * here + 1];
    const there = 2 * to + side;
    left[there]--;
    if (unused[2 * there] === from) unused[2 * there] = unused[2 * there + 1];
    return to;
  }

  return {
    node,
    start,

    /** Finds cycles in random order until there are `limit` or the edges run out, and gives their number. */
    build(a: Int32Array, b: Int32Array, limit: number, random: Random): number {
      let cycles = 0;
      for (let starts = listDifferences(a, b); starts > 0 && cycles < limit; ) {
        const pick = random.int(starts);
        path[0] = differing[pick];
        if (left[2 * path[0]] === 0) {
          differing[pick] = differing[--starts];
          continue;
        }
        onPath[2 * path[0]] = 0;
        let last = 0;
        do {
          const to = follow(path[last], last & 1, random);
          path[++last] = to;
          const first = onPath[2 * to + (last & 1)];
          if (first < 0) {
            onPath[2 * to + (last & 1)] = last;
            continue;
          }
          let filled = start[cycles];
          for (let index = first + (first & 1); index < last + (first & 1); index++) node[filled++] = path[index];
          start[++cycles] = filled;
          while (--last > first) onPath[2 * path[last] + (last & 1)] = -1;
        } while (last > 0 && cycles < limit);
        for (; last >= 0; last--) onPath[2 * path[last] + (last & 1)] = -1;
      }
      return cycles;
    },
  };
}
