import { Flags, flags, Ints, ints } from "./arrays";

/** The nodes that local search has yet to look at, first in, first out. A node waits at most once. */
export class NodeQueue {
  waiting: i32 = 0;
  private head: i32 = 0;
  private readonly ring: Ints;
  private readonly isWaiting: Flags;

  constructor(private readonly size: i32) {
    this.ring = ints(size);
    this.isWaiting = flags(size);
  }

  push(node: i32): void {
    if (this.isWaiting[node]) return;
    this.isWaiting[node] = true;
    const tail = this.head + this.waiting++;
    this.ring[tail < this.size ? tail : tail - this.size] = node;
  }

  pop(): i32 {
    const node = this.ring[this.head];
    if (++this.head === this.size) this.head = 0;
    this.waiting--;
    this.isWaiting[node] = false;
    return node;
  }

  clear(): void {
    while (this.waiting > 0) this.pop();
  }
}
