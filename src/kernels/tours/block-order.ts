import { copy, Ints, ints } from "../core/arrays";

/**
 * The order of the nodes around a tour, with reversals in amortised O(√n). Nodes lie in cells, the cells are cut into
 * blocks, and the tour is a sequence of blocks, each read forwards or backwards. A reversal cuts at most two blocks and
 * turns those in between; when there are too many blocks, the cells are laid out afresh.
 *
 *     cells   a b c | d e | f g h        sequence  0 →, 2 ←, 1 →        tour  a b c h g f d e
 */
export class BlockOrder {
  private readonly blockSize: i32;
  private readonly nodeIn: Ints;
  private readonly cellOf: Ints;
  private readonly blockOf: Ints;
  private readonly scratch: Ints;
  private readonly sequence: Ints;
  // A block covers `length` positions from `first` on, and position = origin + step × cell.
  private readonly first: Ints;
  private readonly length: Ints;
  private readonly origin: Ints;
  private readonly step: Ints;
  private blocks: i32 = 0;

  constructor(private readonly size: i32) {
    const blockSize = 2 * i32(sqrt(f64(size))) + 2;
    const capacity = 3 * (size / blockSize) + 7;
    this.blockSize = blockSize;
    this.nodeIn = ints(size);
    this.cellOf = ints(size);
    this.blockOf = ints(size);
    this.scratch = ints(size);
    this.sequence = ints(capacity);
    this.first = ints(capacity);
    this.length = ints(capacity);
    this.origin = ints(capacity);
    this.step = ints(capacity);
  }

  load(tour: Ints): void {
    copy(this.nodeIn, tour, this.size);
    this.blocks = 0;
    for (let from = 0; from < this.size; from += this.blockSize) {
      const block = this.blocks++;
      const end = min(from + this.blockSize, this.size);
      this.sequence[block] = block;
      this.first[block] = from;
      this.length[block] = end - from;
      this.origin[block] = 0;
      this.step[block] = 1;
      for (let cell = from; cell < end; cell++) {
        this.cellOf[tour[cell]] = cell;
        this.blockOf[tour[cell]] = block;
      }
    }
  }

  @inline
  position(node: i32): i32 {
    const block = this.blockOf[node];
    return this.origin[block] + this.step[block] * this.cellOf[node];
  }

  /** Reverses the positions from … to, going forward round the end if need be, or else all the others. Gives the work. */
  reverse(from: i32, to: i32): i32 {
    if (from <= to) return this.reverseRange(from, to);
    return to + 1 < from ? this.reverseRange(to + 1, from - 1) : 0;
  }

  private reverseRange(from: i32, to: i32): i32 {
    const home = this.sequence[this.rankAt(from)];
    if (to < this.first[home] + this.length[home]) {
      this.reverseCells(this.cellAt(home, from), this.cellAt(home, to));
      return (to - from) >> 1;
    }
    if (this.blocks + 2 > this.sequence.length) this.layOutAfresh();
    const low = this.cutBefore(from);
    const high = this.cutBefore(to + 1);
    for (let rank = low; rank < high; rank++) {
      const block = this.sequence[rank];
      this.first[block] = from + to - (this.first[block] + this.length[block] - 1);
      this.origin[block] = from + to - this.origin[block];
      this.step[block] = -this.step[block];
    }
    for (let left = low, right = high - 1; left < right; left++, right--) {
      const block = this.sequence[left];
      this.sequence[left] = this.sequence[right];
      this.sequence[right] = block;
    }
    return this.blockSize;
  }

  private reverseCells(a: i32, b: i32): void {
    const nodeIn = this.nodeIn;
    const cellOf = this.cellOf;
    for (let left = min(a, b), right = max(a, b); left < right; left++, right--) {
      const node = nodeIn[left];
      nodeIn[left] = nodeIn[right];
      nodeIn[right] = node;
      cellOf[nodeIn[left]] = left;
      cellOf[node] = right;
    }
  }

  @inline
  private cellAt(block: i32, position: i32): i32 {
    return (position - this.origin[block]) * this.step[block];
  }

  private layOutAfresh(): void {
    for (let block = 0; block < this.blocks; block++) {
      const end = this.first[block] + this.length[block];
      const step = this.step[block];
      let cell = this.cellAt(block, this.first[block]);
      for (let position = this.first[block]; position < end; position++, cell += step) {
        this.scratch[position] = this.nodeIn[cell];
      }
    }
    this.load(this.scratch);
  }

  /** The index in the sequence of the block that covers a position. */
  private rankAt(position: i32): i32 {
    let low = 0;
    for (let high = this.blocks - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.first[this.sequence[middle]] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Makes a block begin at this position, moving the shorter part to a new block, and gives its rank. */
  private cutBefore(position: i32): i32 {
    if (position === this.size) return this.blocks;
    const rank = this.rankAt(position);
    const block = this.sequence[rank];
    const head = position - this.first[block];
    if (head === 0) return rank;
    const movesHead = 2 * head < this.length[block];
    const part = this.blocks++;
    this.origin[part] = this.origin[block];
    this.step[part] = this.step[block];
    this.first[part] = movesHead ? this.first[block] : position;
    this.length[part] = movesHead ? head : this.length[block] - head;
    this.length[block] -= this.length[part];
    if (movesHead) this.first[block] = position;
    let cell = this.cellAt(part, this.first[part]);
    for (let left = this.length[part]; left > 0; left--, cell += this.step[part])
      this.blockOf[this.nodeIn[cell]] = part;
    this.sequence.copyWithin(rank + 1, rank, this.blocks - 1);
    this.sequence[movesHead ? rank : rank + 1] = part;
    return rank + 1;
  }
}
