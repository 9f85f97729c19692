const HEADER_BYTES = 4;

/**
 * The latest tour of a search, in memory shared between two threads. Posting never waits and nothing queues up, and
 * the last whole tour survives while the writer is in the middle of the next.
 *
 *   | count of tours | slot for even counts | slot for odd counts |
 */
export class Mailbox {
  private readonly count: Int32Array;
  private readonly slots: Int32Array[];
  private taken = 0;

  constructor(
    size: number,
    readonly memory = new SharedArrayBuffer(HEADER_BYTES + 8 * size),
  ) {
    this.count = new Int32Array(memory, 0, 1);
    this.slots = [0, 1].map((slot) => new Int32Array(memory, HEADER_BYTES + 4 * size * slot, size));
  }

  post(tour: Int32Array): void {
    this.slots[(Atomics.load(this.count, 0) + 1) & 1].set(tour);
    Atomics.add(this.count, 0, 1);
  }

  /** The latest tour, unless it has been taken. */
  take(): Int32Array | undefined {
    for (let count = Atomics.load(this.count, 0); count !== this.taken; ) {
      const tour = this.slots[count & 1].slice();
      const copied = count;
      count = Atomics.load(this.count, 0);
      // Once the count has moved on, the writer may be back in the slot that was being copied.
      if (count !== copied) continue;
      this.taken = count;
      return tour;
    }
    return undefined;
  }
}
