import { copy, Floats, floats, ints, resized } from "../core/arrays";
import { Graph } from "../core/graph";
import { ascendingOrder, keyOfLength } from "../core/sort";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Problem } from "../problem/problem";
import { ClusterPenalties } from "./cluster-penalties";
import { Dendrogram } from "./dendrogram";
import { makeTwinLeaf } from "./one-tree";
import { minimumTree, SpanningTree } from "./spanning-tree";
import { TreeDegrees } from "./tree-degrees";

// Tuned for the highest bounds in 300 steps. Steps are shares of a moat.
const FIRST_STEP: f64 = 0.2;
const LAST_STEP: f64 = 0.002;
const MOMENTUM: f64 = 0.5;
/** In a doubled matrix a tree may take an edge either way, so its degrees swing more, and each side has half of them. */
const DOUBLED_MOMENTUM: f64 = 0.8;
const DOUBLED_FIRST_STEP: f64 = 0.7;
const DOUBLED_LAST_STEP: f64 = 0.0007;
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

/** The clusters by the costs without penalties. No node's moat is narrower than half a typical edge. */
function clustersOf(problem: Problem, graph: Graph): Dendrogram {
  const penalty = floats(problem.size);
  makeTwinLeaf(problem, graph, penalty);
  const tree = minimumTree(problem, graph, penalty, problem.size - 1);
  const clusters = new Dendrogram(tree);
  const typical = typicalEdge(tree);
  for (let node = 0; node < problem.size - 1; node++) clusters.moat[node] = max(clusters.moat[node], typical / 2);
  return clusters;
}

/**
 * Held–Karp ascent on a sparse graph: subgradient steps, which shrink geometrically, push each node's degree in the
 * minimum 1-tree towards two.
 *
 * Steps that suit neighbouring nodes would take thousands of iterations to shift a whole cluster against the gap around
 * it, so clusters have penalties too. In a doubled matrix, their arrivals and their departures each have one. Otherwise
 * the tree could cross into a cluster twice by the cheaper direction, and never out of it.
 */
export class Ascent extends Task {
  /** The penalties of the highest value so far, and that value. */
  readonly best: Floats;
  bestValue: f64 = -Infinity;
  private iteration: i32 = 0;
  private readonly trees: TreeDegrees;
  private readonly penalty: Floats;
  private readonly sides: ClusterPenalties[];

  /** The graph is as for a sparse 1-tree, and holds a tour. All steps are `stepFactor` times the usual. */
  constructor(
    private readonly problem: Problem,
    private readonly graph: Graph,
    from: Floats,
    private readonly iterations: i32,
    private readonly stepFactor: f64,
  ) {
    super();
    const nodes = problem.size - 1;
    const clusters = clustersOf(problem, graph);
    this.best = resized(from, from.length);
    this.trees = new TreeDegrees(problem, graph);
    this.penalty = resized(from, from.length);
    this.sides = problem.isDoubled
      ? [
          new ClusterPenalties(clusters, 0, problem.cities, from, DOUBLED_MOMENTUM),
          new ClusterPenalties(clusters, problem.cities, nodes, from, DOUBLED_MOMENTUM),
        ]
      : [new ClusterPenalties(clusters, 0, nodes, from, MOMENTUM)];
  }

  advance(): bool {
    const trees = this.trees;
    for (let work = 0; this.iteration < this.iterations; work += OPERATIONS_PER_EDGE * trees.edges) {
      if (work > STEP_OPERATIONS) return false;
      trees.measure(this.penalty);
      countOperations(OPERATIONS_PER_EDGE * trees.edges);
      if (trees.value > this.bestValue) {
        this.bestValue = trees.value;
        copy(this.best, this.penalty, this.penalty.length);
      }
      if (trees.isTour) break;
      const progress = f64(this.iteration++) / this.iterations;
      const first = this.problem.isDoubled ? DOUBLED_FIRST_STEP : FIRST_STEP;
      const last = this.problem.isDoubled ? DOUBLED_LAST_STEP : LAST_STEP;
      const step = this.stepFactor * first * Math.pow(last / first, progress);
      for (let side = 0; side < this.sides.length; side++) this.sides[side].move(trees.degree, step, this.penalty);
    }
    makeTwinLeaf(this.problem, this.graph, this.best);
    return true;
  }
}
