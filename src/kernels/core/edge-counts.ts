import { Floats, floats, Ints, ints, resized } from "./arrays";
import { Graph } from "./graph";

/** The slots of an entry. */
const LOW = 0;
const HIGH = 1;
const COUNT = 2;
const NEXT = 3;
const ENTRY = 4;

/**
 * A multiset of edges: for each node, a linked list of its edges to higher nodes. Entry 0 ends every list, and its
 * count stays 0, so looking up an absent edge needs no branch of its own.
 */
export class EdgeCounts {
  private readonly head: Ints;
  private entries: Ints;
  private used: i32 = ENTRY;

  constructor(private readonly size: i32) {
    this.head = ints(size);
    this.entries = ints(ENTRY * (3 * size + 1));
  }

  clear(): void {
    this.head.fill(0);
    this.used = ENTRY;
  }

  @inline
  countOf(a: i32, b: i32): i32 {
    return this.entries[this.find(a, b) + COUNT];
  }

  add(a: i32, b: i32, times: i32 = 1): void {
    let entry = this.find(a, b);
    if (entry === 0) entry = this.insert(min(a, b), max(a, b));
    this.entries[entry + COUNT] += times;
  }

  addTour(tour: Ints): void {
    let previous = tour[tour.length - 1];
    for (let index = 0; index < tour.length; index++) {
      this.add(previous, tour[index]);
      previous = tour[index];
    }
  }

  addGraph(graph: Graph): void {
    for (let a = 0; a < this.size; a++) {
      for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) this.add(a, graph.node[arc]);
    }
  }

  /** Each edge from both its ends, in the order of first adding, with its count as the value. */
  toGraph(): Graph {
    const entries = this.entries;
    const start = ints(this.size + 1);
    for (let entry = ENTRY; entry < this.used; entry += ENTRY) {
      start[entries[entry + LOW] + 1]++;
      start[entries[entry + HIGH] + 1]++;
    }
    for (let a = 0; a < this.size; a++) start[a + 1] += start[a];
    const nextArc = resized(start, this.size);
    const node = ints(start[this.size]);
    const count: Floats = floats(node.length);
    for (let entry = ENTRY; entry < this.used; entry += ENTRY) {
      for (let end = LOW; end <= HIGH; end++) {
        const from = entries[entry + end];
        node[nextArc[from]] = entries[entry + (end ^ 1)];
        count[nextArc[from]] = entries[entry + COUNT];
        nextArc[from] += 1;
      }
    }
    return new Graph(start, node, count);
  }

  @inline
  private find(a: i32, b: i32): i32 {
    const entries = this.entries;
    const high = max(a, b);
    let entry = this.head[min(a, b)];
    while (entry !== 0 && entries[entry + HIGH] !== high) entry = entries[entry + NEXT];
    return entry;
  }

  private insert(low: i32, high: i32): i32 {
    if (this.used === this.entries.length) this.entries = resized(this.entries, 2 * this.used);
    const entry = this.used;
    this.used += ENTRY;
    this.entries[entry + LOW] = low;
    this.entries[entry + HIGH] = high;
    this.entries[entry + COUNT] = 0;
    this.entries[entry + NEXT] = this.head[low];
    this.head[low] = entry;
    return entry;
  }
}
