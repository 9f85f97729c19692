import { Ints, ints } from "../core/arrays";
import { Random } from "../core/random";

const OFF_PATH = -1;

/**
 * Splits the edges that only one of two tours has into cycles that alternate between them. Cycle c is
 * node[start[c]] … node[start[c + 1] − 1]; its first two nodes are joined in A, the second and third in B, and so on.
 */
export class AbCycles {
  readonly node: Ints;
  readonly start: Ints;
  count: i32 = 0;
  /** At how many nodes the tours differ, and which those are. */
  differences: i32 = 0;
  private readonly differing: Ints;
  /**
   * Which of each node's four edges are still to be used: bits 0 and 1 for its slots in A, bits 2 and 3 for those in B.
   * A byte a node, and room for a last one past the end.
   */
  private readonly unused: StaticArray<u8>;
  private readonly path: Ints;
  /** Where on the path node v stands with an edge of A (side 0) or B (side 1) to follow, at 2v + side. */
  private readonly onPath: Ints;

  constructor(
    private readonly size: i32,
    private readonly random: Random,
  ) {
    this.node = ints(2 * size);
    this.start = ints(size + 1);
    this.differing = ints(size + 1);
    this.unused = new StaticArray<u8>(size + 1);
    this.path = ints(2 * size + 1);
    this.onPath = ints(2 * size, OFF_PATH);
  }

  lengthOf(cycle: i32): i32 {
    return this.start[cycle + 1] - this.start[cycle];
  }

  /** Finds cycles between two tours' links, in random order, until there are `limit` or the edges run out. */
  build(a: Ints, b: Ints, limit: i32): void {
    this.count = 0;
    this.differences = this.listDifferences(a, b);
    for (let starts = this.differences; starts > 0 && this.count < limit; ) {
      const pick = this.random.int(starts);
      if (this.unused[this.differing[pick]] === 0) this.differing[pick] = this.differing[--starts];
      else this.trace(this.differing[pick], a, b, limit);
    }
  }

  /**
   * Compares two nodes at a time: a link is shared if the other tour has it in the same slot, or in the other.
   *
   *     A  v₀ v₁ w₀ w₁        B  v₀ v₁ w₀ w₁        B swapped  v₁ v₀ w₁ w₀
   */
  private listDifferences(a: Ints, b: Ints): i32 {
    const unused = this.unused;
    const differing = this.differing;
    let count = 0;
    for (let node = 0; node < this.size; node += 2) {
      const inA = this.linksOfTwo(a, node);
      const inB = this.linksOfTwo(b, node);
      const straight = i32x4.eq(inA, inB);
      const crossed = i32x4.eq(inA, v128.shuffle<i32>(inB, inB, 1, 0, 3, 2));
      const onlyA = i32x4.bitmask(v128.or(straight, crossed)) ^ 15;
      const onlyB = i32x4.bitmask(v128.or(straight, v128.shuffle<i32>(crossed, crossed, 1, 0, 3, 2))) ^ 15;
      unused[node] = u8((onlyA & 3) | ((onlyB & 3) << 2));
      unused[node + 1] = u8((onlyA >> 2) | (onlyB & 12));
      differing[count] = node;
      count += i32((onlyA & 3) !== 0);
      differing[count] = node + 1;
      count += i32(onlyA > 3);
    }
    return count;
  }

  /** After the last node of an odd number come zeros, in which the tours agree. */
  @inline
  private linksOfTwo(link: Ints, node: i32): v128 {
    const address = changetype<usize>(link) + 8 * usize(node);
    return node + 1 < this.size ? v128.load(address) : v128.load64_zero(address);
  }

  /** Walks from a node over unused edges of A and B in turn, cutting off each cycle, until it is back. */
  private trace(first: i32, a: Ints, b: Ints, limit: i32): void {
    const path = this.path;
    const onPath = this.onPath;
    path[0] = first;
    onPath[2 * first] = 0;
    let last = 0;
    do {
      const to = this.follow(path[last], last & 1 ? b : a, 2 * (last & 1));
      path[++last] = to;
      const earlier = onPath[2 * to + (last & 1)];
      if (earlier === OFF_PATH) {
        onPath[2 * to + (last & 1)] = last;
        continue;
      }
      // A cycle is stored from an edge of A, which starts at an even place.
      let filled = this.start[this.count];
      for (let index = earlier + (earlier & 1); index < last + (earlier & 1); index++)
        this.node[filled++] = path[index];
      this.start[++this.count] = filled;
      while (--last > earlier) onPath[2 * path[last] + (last & 1)] = OFF_PATH;
    } while (last > 0 && this.count < limit);
    for (; last >= 0; last--) onPath[2 * path[last] + (last & 1)] = OFF_PATH;
  }

  /** Uses up a random unused edge of one tour, whose bits start at `shift`, and gives its other end. */
  @inline
  private follow(from: i32, link: Ints, shift: i32): i32 {
    const unused = this.unused;
    const choices = (i32(unused[from]) >> shift) & 3;
    const slot = choices === 3 ? i32(this.random.bits() & 1) : choices >> 1;
    const to = link[2 * from + slot];
    unused[from] ^= u8(i32(1) << (shift + slot));
    unused[to] ^= u8(i32(1) << (shift + i32(link[2 * to] !== from)));
    return to;
  }
}
