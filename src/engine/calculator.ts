import type { Graph } from "../instances/graph.js";
import { instantiate, type Readers } from "./instantiate.js";

/** The kernels that need no problem. A process that has just started runs them far faster than it would a loop of its own. */
export interface Calculator {
  /** The mean, and the sums of the squares and of the cubes of the offsets from it. */
  moments(values: Float64Array): Float64Array;
  /** The least and the greatest. */
  extremes(values: Float64Array): Float64Array;
  /** How many runs of nearly equal values there are, and the length of the longest. */
  runsOfEquals(sorted: Float64Array, tolerance: number): Int32Array;
  /** The ends of every pair of items or, where there are more than `limit`, of that many random pairs. */
  samplePairs(size: number, limit: number): Int32Array;
  /** The values from `least` on, scaled so that `extent` becomes `side`, and rounded. */
  onGrid(values: Float64Array, least: number, extent: number, side: number): Int32Array;
  /** The first point at each place, by x, then y, then z. No coordinate is negative. */
  distinctInOrder(x: Int32Array, y: Int32Array, z: Int32Array): Int32Array;
  /** The corners of the lower or upper chain of Andrew's algorithm, for points in that order. */
  hullChain(x: Float64Array, y: Float64Array, side: 1 | -1, tolerance: number): Int32Array;
  /** The points that lie on such a chain, the corners twice. */
  pointsOnChain(x: Float64Array, y: Float64Array, corners: Int32Array, tolerance: number): Int32Array;
  /** The sizes of the components of the graph of each node's first `count` arcs. */
  weakComponents(graph: Graph, count: number): Int32Array;
  strongComponents(graph: Graph, count: number): Int32Array;
  /** The sizes of what is left of a tree without its edges that cost more than `longest`. */
  treeComponents(parent: Int32Array, cost: Float64Array, longest: number): Int32Array;
  /** For each arc, 1 if either end has the other among the first `count` of its list. */
  arcsListedIn(graph: Graph, lists: Graph, count: number): Int32Array;
  /**
   * Turns for solvers that pause and resume, as triples of a solver, its seconds and the weight that it solves. `times` is
   * by instance, solver and run, the weights add up to 1, and a turn ends at one of 16 times from `shortest` to `cutoff`.
   * They lower the mean time, or with a `startUp` above 0 the geometric mean of the time plus that.
   */
  planTurns(
    times: Float64Array,
    weights: Float64Array,
    risk: Float64Array,
    shortest: number,
    cutoff: number,
    available: number,
    penalty: number,
    startUp: number,
  ): Float64Array;
}

const READERS: Readers<Calculator> = {
  moments: "floats",
  extremes: "floats",
  runsOfEquals: "ints",
  samplePairs: "ints",
  onGrid: "ints",
  distinctInOrder: "ints",
  hullChain: "ints",
  pointsOnChain: "ints",
  weakComponents: "ints",
  strongComponents: "ints",
  treeComponents: "ints",
  arcsListedIn: "ints",
  planTurns: "floats",
};

/** Held weakly, since its memory never shrinks. */
let shared: WeakRef<Calculator> | undefined;

export function calculator(): Calculator {
  const kernels = shared?.deref() ?? instantiate<Calculator>(READERS);
  if (kernels !== shared?.deref()) shared = new WeakRef(kernels);
  return kernels;
}
