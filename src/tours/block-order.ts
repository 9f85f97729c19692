import type { Order } from "./array-order.js";

/**
 * Reversals in amortised O(√n). Nodes lie in cells, the cells are cut into blocks, and the tour is a sequence of
 * blocks, each read forwards or backwards. A reversal cuts at most two blocks and turns those in between; when there
 * are too many blocks, the cells are laid out afresh.
 *
 *     cells   a b c | d e | f g h        sequence  0 →, 2 ←, 1 →        tour  a b c h g f d e
 */
export function createBlockOrder(size: number): Order {
  const blockSize = Math.ceil(Math.sqrt(size)) * 2;
  const capacity = 3 * Math.ceil(size / blockSize) + 4;
  const nodeIn = new Int32Array(size);
  const cellOf = new Int32Array(size);
  const blockOf = new Int32Array(size);
  const scratch = new Int32Array(size);
  const sequence = new Int32Array(capacity);
  // A block covers the positions from `first` on, and position = origin + step × cell.
  const first = new Int32Array(capacity);
  const length = new Int32Array(capacity);
  const origin = new Int32Array(capacity);
  const step = new Int32Array(capacity);
  let blocks = 0;

  function load(tour: Int32Array): void {
    nodeIn.set(tour);
    blocks = 0;
    for (let from = 0; from < size; from += blockSize, blocks++) {
      sequence[blocks] = blocks;
      first[blocks] = from;
      length[blocks] = Math.min(blockSize, size - from);
      origin[blocks] = 0;
      step[blocks] = 1;
      for (let cell = from, end = from + length[blocks]; cell < end; cell++) {
        cellOf[tour[cell]] = cell;
        blockOf[tour[cell]] = blocks;
      }
    }
  }

  const cellAt = (block: number, position: number) => Math.imul(position - origin[block], step[block]);

  function layOutAfresh(): void {
    for (let block = 0; block < blocks; block++) {
      let cell = cellAt(block, first[block]);
      for (let position = first[block], end = position + length[block]; position < end; cell += step[block]) {
        scratch[position++] = nodeIn[cell];
      }
    }
    load(scratch);
  }

  /** The index in the sequence of the block that covers a position. */
  function rankAt(position: number): number {
    let low = 0;
    for (let high = blocks - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (first[sequence[middle]] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Makes a block begin at this position, moving the shorter part to a new block, and gives its rank. */
  function cutBefore(position: number): number {
    if (position === size) return blocks;
    const rank = rankAt(position);
    const block = sequence[rank];
    const head = position - first[block];
    if (head === 0) return rank;
    const movesHead = 2 * head < length[block];
    const part = blocks++;
    origin[part] = origin[block];
    step[part] = step[block];
    first[part] = movesHead ? first[block] : position;
    length[part] = movesHead ? head : length[block] - head;
    length[block] -= length[part];
    if (movesHead) first[block] = position;
    for (let left = length[part], cell = cellAt(part, first[part]); left > 0; left--, cell += step[part]) {
      blockOf[nodeIn[cell]] = part;
    }
    sequence.copyWithin(rank + 1, rank, blocks - 1);
    sequence[movesHead ? rank : rank + 1] = part;
    return rank + 1;
  }

  function reverseCells(a: number, b: number): void {
    for (let left = Math.min(a, b), right = Math.max(a, b); left < right; left++, right--) {
      const node = nodeIn[left];
      nodeIn[left] = nodeIn[right];
      nodeIn[right] = node;
      cellOf[nodeIn[left]] = left;
      cellOf[node] = right;
    }
  }

  function reverseRange(from: number, to: number): void {
    const home = sequence[rankAt(from)];
    if (to < first[home] + length[home]) {
      reverseCells(cellAt(home, from), cellAt(home, to));
      return;
    }
    if (blocks + 2 > capacity) layOutAfresh();
    const low = cutBefore(from);
    const high = cutBefore(to + 1);
    for (let rank = low; rank < high; rank++) {
      const block = sequence[rank];
      first[block] = from + to - (first[block] + length[block] - 1);
      origin[block] = from + to - origin[block];
      step[block] = -step[block];
    }
    for (let left = low, right = high - 1; left < right; left++, right--) {
      const block = sequence[left];
      sequence[left] = sequence[right];
      sequence[right] = block;
    }
  }

  return {
    load,
    position: (node) => origin[blockOf[node]] + Math.imul(step[blockOf[node]], cellOf[node]),
    reverse(from, to) {
      if (from <= to) reverseRange(from, to);
      else if (to + 1 < from) reverseRange(to + 1, from - 1);
    },
  };
}
