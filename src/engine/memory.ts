import type { Graph } from "../instances/graph.js";

/** A graph with a number for each arc, such as its α or how many tours have its edge. `value` is empty if there is none. */
export interface ValuedGraph extends Graph {
  value: Float64Array;
}

/** The nodes in the order in which Prim's algorithm took them, and each one's parent (−1 for the root) and cost to it. */
export interface SpanningTree {
  order: Int32Array;
  parent: Int32Array;
  cost: Float64Array;
}

/** Chains of up to `steps` sequential moves (at most 100), each of up to `edges` edges (2 to 5). */
export interface Neighbourhood {
  edges: number;
  steps: number;
  /**
   * Whether a chain may remove an edge that it has added, though never as the last of a step (Helsgaun 2000). That
   * finds much better local optima in about five times the time.
   */
  removesAdded: boolean;
}

/** What the module exports: functions of numbers, among which an array or an object is its address. */
export type Kernels = Record<string, (...numbers: number[]) => number> & { memory: { buffer: ArrayBuffer } };

export type Argument = number | boolean | Int32Array | Float64Array | Graph | Neighbourhood;

const NO_VALUES = new Float64Array(0);

/** Copies values into and out of the module's memory. No address is kept from one call to the next. */
export class Memory {
  constructor(private readonly kernels: Kernels) {}

  write(value: Argument): number {
    const { kernels } = this;
    if (typeof value !== "object") return Number(value);
    if (value instanceof Int32Array || value instanceof Float64Array) return this.writeArray(value);
    if ("edges" in value) return kernels.newNeighbourhood(value.edges, value.steps, Number(value.removesAdded));
    const arcValues = (value as Partial<ValuedGraph>).value ?? NO_VALUES;
    return kernels.newGraph(this.writeArray(value.start), this.writeArray(value.node), this.writeArray(arcValues));
  }

  ints(address: number): Int32Array {
    return new Int32Array(this.bytesOf(address));
  }

  floats(address: number): Float64Array {
    return new Float64Array(this.bytesOf(address));
  }

  graph(address: number): ValuedGraph {
    const [start, node, value] = this.fieldsOf(address, 3);
    return { start: this.ints(start), node: this.ints(node), value: this.floats(value) };
  }

  tree(address: number): SpanningTree {
    const [order, parent, cost] = this.fieldsOf(address, 3);
    return { order: this.ints(order), parent: this.ints(parent), cost: this.floats(cost) };
  }

  private writeArray(values: Int32Array | Float64Array): number {
    const isInts = values instanceof Int32Array;
    const address = (isInts ? this.kernels.newInts : this.kernels.newFloats)(values.length) >>> 0;
    // Allocating can grow the memory, which replaces its buffer.
    new (isInts ? Int32Array : Float64Array)(this.kernels.memory.buffer, address, values.length).set(values);
    return address;
  }

  private fieldsOf(address: number, count: number): Uint32Array {
    return new Uint32Array(this.kernels.memory.buffer, address >>> 0, count);
  }

  /** An array's length in bytes stands in the word before it. */
  private bytesOf(address: number): ArrayBuffer {
    const first = address >>> 0;
    return this.kernels.memory.buffer.slice(first, first + this.fieldsOf(first - 4, 1)[0]);
  }
}
