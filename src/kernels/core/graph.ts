import { Floats, floats, Ints, ints, resized } from "./arrays";

/**
 * Adjacency lists in flat arrays: the neighbours of `a` are `node[start[a]]` … `node[start[a + 1] − 1]`. The host reads
 * the fields in this order.
 */
export class Graph {
  constructor(
    readonly start: Ints,
    readonly node: Ints,
    /** A number for each arc, such as its α or how many tours have it. Empty where there is none. */
    readonly value: Floats = floats(0),
  ) {}

  get size(): i32 {
    return this.start.length - 1;
  }

  degreeOf(node: i32): i32 {
    return this.start[node + 1] - this.start[node];
  }

  /** Whether `b` is among the first `count` in the list of `a`. */
  lists(a: i32, b: i32, count: i32): bool {
    const end = min(this.start[a + 1], this.start[a] + count);
    for (let arc = this.start[a]; arc < end; arc++) if (this.node[arc] === b) return true;
    return false;
  }
}

/** Builds a graph list by list, in the order of the nodes. */
export class GraphBuilder {
  private readonly start: Ints;
  private readonly node: Ints;
  private readonly value: Floats;
  private lists: i32 = 0;
  private arcs: i32 = 0;

  constructor(size: i32, mostArcs: i32, hasValues: bool = false) {
    this.start = ints(size + 1);
    this.node = ints(mostArcs);
    this.value = floats(hasValues ? mostArcs : 0);
  }

  @inline
  add(to: i32): void {
    this.node[this.arcs++] = to;
  }

  addWithValue(to: i32, value: f64): void {
    this.value[this.arcs] = value;
    this.add(to);
  }

  /** Ends the list under way, and any empty ones up to that of `node`. */
  endListOf(node: i32): void {
    while (this.lists < node) this.start[++this.lists] = this.start[this.lists - 1];
    this.start[++this.lists] = this.arcs;
  }

  build(): Graph {
    while (this.lists < this.start.length - 1) this.start[++this.lists] = this.arcs;
    if (this.arcs === this.node.length) return new Graph(this.start, this.node, this.value);
    const values = min(this.arcs, this.value.length);
    return new Graph(this.start, resized(this.node, this.arcs), resized(this.value, values));
  }
}
