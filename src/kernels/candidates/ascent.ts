import { copy, Floats, floats, Ints, ints, resized } from "../core/arrays";
import { Graph } from "../core/graph";
import { ascendingOrder, keyOfLength } from "../core/sort";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Problem } from "../problem/problem";
import { Dendrogram } from "./dendrogram";
import { minimumTree, SpanningTree } from "./spanning-tree";
import { TreeDegrees } from "./tree-degrees";

/** Penalties are multiples of 1/64, so that penalised costs and their sums stay exact in doubles. */
const GRAIN: f64 = 64;
/** The share of the last direction in the next, which damps zigzags. */
const MOMENTUM: f64 = 0.5;
/** The passes over an edge that one 1-tree takes. */
const OPERATIONS_PER_EDGE = 4;

/** The median length of the tree's edges that have any. */
function typicalEdge(tree: SpanningTree): f64 {
  const key = ints(tree.cost.length);
  let empty = 0;
  for (let node = 0; node < key.length; node++) {
    key[node] = keyOfLength(tree.cost[node]);
    empty += i32(key[node] === 0);
  }
  return empty === key.length ? 1 : tree.cost[ascendingOrder(key)[(empty + key.length) >> 1]];
}

/**
 * Held–Karp ascent on a sparse graph: subgradient steps push each node's degree in the minimum 1-tree towards two.
 *
 * Steps that suit neighbouring nodes would take thousands of iterations to shift a whole cluster against the gap around
 * it. So every single-linkage cluster has a penalty of its own, which all its nodes share, and which moves by the
 * cluster's excess degree times the width of its moat. The steps shrink geometrically.
 */
export class Ascent extends Task {
  /** The penalties of the highest value so far. */
  readonly best: Floats;
  private bestValue: f64 = -Infinity;
  private iteration: i32 = 0;
  private readonly trees: TreeDegrees;
  private readonly penalty: Floats;
  private readonly above: Ints;
  // By cluster. `total` is a cluster's own penalty and that of all above it.
  private readonly stride: Floats;
  private readonly excess: Ints;
  private readonly direction: Floats;
  private readonly own: Floats;
  private readonly total: Floats;

  /** The graph is as for a sparse 1-tree. Steps are shares of a moat, from `firstStep` down to `lastStep`. */
  constructor(
    problem: Problem,
    graph: Graph,
    from: Floats,
    private readonly iterations: i32,
    private readonly firstStep: f64,
    private readonly lastStep: f64,
  ) {
    super();
    const nodes = problem.size - 1;
    const tree = minimumTree(problem, graph, floats(problem.size), nodes);
    const clusters = new Dendrogram(tree);
    const typical = typicalEdge(tree);
    const stride = clusters.moat;
    for (let node = 0; node < nodes; node++) stride[node] = max(stride[node], typical / 2);
    const own = floats(stride.length);
    copy(own, from, nodes);
    this.best = resized(from, from.length);
    this.trees = new TreeDegrees(problem, graph);
    this.penalty = resized(from, from.length);
    this.above = clusters.above;
    this.stride = stride;
    this.excess = ints(stride.length);
    this.direction = floats(stride.length);
    this.own = own;
    this.total = floats(stride.length);
  }

  advance(): bool {
    for (let work = 0; this.iteration < this.iterations; work += OPERATIONS_PER_EDGE * this.trees.edges) {
      if (work > STEP_OPERATIONS) return false;
      this.trees.measure(this.penalty);
      countOperations(OPERATIONS_PER_EDGE * this.trees.edges);
      if (this.trees.value > this.bestValue) {
        this.bestValue = this.trees.value;
        copy(this.best, this.penalty, this.penalty.length);
      }
      if (!this.sumExcess()) return true;
      const progress = f64(this.iteration++) / this.iterations;
      this.move(this.firstStep * Math.pow(this.lastStep / this.firstStep, progress));
    }
    return true;
  }

  /** False if the 1-tree is a tour. */
  private sumExcess(): bool {
    const excess = this.excess;
    const nodes = this.penalty.length - 1;
    let any = 0;
    for (let node = 0; node < nodes; node++) {
      excess[node] = this.trees.degree[node] - 2;
      any |= excess[node];
    }
    excess.fill(0, nodes);
    for (let cluster = 0; cluster < excess.length - 1; cluster++) excess[this.above[cluster]] += excess[cluster];
    return any !== 0;
  }

  private move(step: f64): void {
    const direction = this.direction;
    const total = this.total;
    const own = this.own;
    for (let cluster = own.length - 2; cluster >= 0; cluster--) {
      direction[cluster] = MOMENTUM * direction[cluster] + (1 - MOMENTUM) * this.excess[cluster];
      own[cluster] += step * this.stride[cluster] * direction[cluster];
      total[cluster] = own[cluster] + total[this.above[cluster]];
    }
    for (let node = 0; node < this.penalty.length - 1; node++)
      this.penalty[node] = nearest(total[node] * GRAIN) / GRAIN;
  }
}
