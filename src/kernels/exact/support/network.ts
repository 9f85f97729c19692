import { Floats, floats, Ints, ints } from "../../core/arrays";
import { spend } from "./work";

/** An undirected graph with weighted edges. Each edge is also two arcs, and a node's arcs lie together. */
export class Network {
  readonly start: Ints;
  readonly head: Ints;
  readonly edgeOf: Ints;
  readonly arcWeight: Floats;

  /** The first `edges` entries of the arrays are the edges. */
  constructor(
    readonly size: i32,
    readonly edges: i32,
    readonly from: Ints,
    readonly to: Ints,
    readonly weight: Floats,
  ) {
    const start = ints(size + 2);
    const head = ints(2 * edges);
    const edgeOf = ints(2 * edges);
    const arcWeight = floats(2 * edges);
    for (let edge = 0; edge < edges; edge++) {
      start[from[edge] + 2]++;
      start[to[edge] + 2]++;
    }
    for (let node = 0; node < size; node++) start[node + 2] += start[node + 1];
    for (let end = 0; end < 2 * edges; end++) {
      const edge = end >> 1;
      const tail = end & 1 ? to[edge] : from[edge];
      const arc = start[tail + 1];
      start[tail + 1] = arc + 1;
      head[arc] = from[edge] + to[edge] - tail;
      edgeOf[arc] = edge;
      arcWeight[arc] = weight[edge];
    }
    this.start = start;
    this.head = head;
    this.edgeOf = edgeOf;
    this.arcWeight = arcWeight;
    spend(10 * edges + size + 200);
  }

  @inline
  otherEnd(edge: i32, node: i32): i32 {
    return this.from[edge] + this.to[edge] - node;
  }

  /** The weight of a node's edges. */
  degree(node: i32): f64 {
    let sum = 0.0;
    for (let arc = this.start[node]; arc < this.start[node + 1]; arc++) sum += this.arcWeight[arc];
    return sum;
  }
}
