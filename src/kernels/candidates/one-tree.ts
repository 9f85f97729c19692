import { Floats } from "../core/arrays";
import { Graph } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { NO_NODE, Problem } from "../problem/problem";
import { minimumTree, SpanningTree, weightOf } from "./spanning-tree";

/** A spanning tree on all nodes but the last, the special node, and that node's two cheapest edges. Costs are penalised. */
export class OneTree {
  /** The cost of the special node's dearer edge. */
  secondCost: f64 = 0;
  /** Its cost less twice the penalties: a lower bound on every tour that keeps to the edges it was chosen from. */
  value: f64 = 0;

  constructor(
    readonly tree: SpanningTree,
    readonly penalty: Floats,
  ) {}

  /** Call once the tree is grown. */
  attachSpecialNode(problem: Problem): OneTree {
    const penalty = this.penalty;
    const special = problem.size - 1;
    const cheapest = new Shortlist(2);
    let value: f64 = 0;
    for (let node = 0; node < special; node++) {
      cheapest.offer(node, weightOf(problem, special, node) + penalty[special] + penalty[node]);
      const parent = this.tree.parent[node];
      value += parent === NO_NODE ? -2 * penalty[node] : problem.cost(node, parent) + penalty[parent] - penalty[node];
    }
    for (let edge = 0; edge < 2; edge++) {
      value += problem.cost(special, cheapest.items[edge]) + penalty[cheapest.items[edge]];
    }
    this.secondCost = cheapest.keys[1];
    this.value = value;
    return this;
  }
}

/**
 * In a doubled matrix, the special node's twin. A tour has one more edge at it, so it is kept a leaf of the tree. That
 * matters most on a path, where it is the extra city's, and would join all others at no cost.
 */
export function twinOfSpecial(problem: Problem): i32 {
  return problem.isDoubled ? problem.cities - 1 : NO_NODE;
}

/** Gives that twin the least penalty at which it is a leaf of the minimum tree. The graph must hold a tour. */
export function makeTwinLeaf(problem: Problem, graph: Graph, penalty: Floats): void {
  const twin = twinOfSpecial(problem);
  if (twin === NO_NODE || problem.isFull(twin)) return;
  penalty[twin] = Infinity;
  const tree = minimumTree(problem, graph, penalty, problem.size - 1);
  let dearest: f64 = 0;
  let cheapest: f64 = Infinity;
  for (let node = 0; node < problem.size - 1; node++) {
    if (node === twin) continue;
    dearest = max(dearest, tree.cost[node]);
    cheapest = min(cheapest, weightOf(problem, twin, node) + penalty[node]);
  }
  penalty[twin] = dearest - cheapest;
}

/** The minimum 1-tree over an undirected graph that has the fixed edges, and holds together without the special node. */
export function sparseOneTree(problem: Problem, graph: Graph, penalty: Floats): OneTree {
  return new OneTree(minimumTree(problem, graph, penalty, problem.size - 1), penalty).attachSpecialNode(problem);
}

/** The minimum 1-tree over all edges, whose value is a true lower bound: Prim's algorithm in quadratic time. */
export class DenseOneTree extends Task {
  readonly result: OneTree;
  private taken: i32 = 1;

  constructor(
    private readonly problem: Problem,
    penalty: Floats,
  ) {
    super();
    const tree = new SpanningTree(problem.size - 1);
    for (let index = 0; index < tree.order.length; index++) tree.order[index] = index;
    tree.cost.fill(Infinity, 1);
    this.result = new OneTree(tree, penalty);
  }

  advance(): bool {
    const count = this.problem.size - 1;
    for (let work = 0; this.taken < count; work += count - this.taken) {
      if (work > STEP_OPERATIONS) return false;
      countOperations(count - this.taken);
      this.takeNearest();
    }
    this.result.attachSpecialNode(this.problem);
    return true;
  }

  /** The nodes not yet taken fill the rest of `order`. */
  private takeNearest(): void {
    const problem = this.problem;
    const penalty = this.result.penalty;
    const order = this.result.tree.order;
    const cost = this.result.tree.cost;
    const a = order[this.taken - 1];
    const hasFixed = problem.fixed.length > 0;
    let nearest = this.taken;
    let least: f64 = Infinity;
    for (let index = this.taken; index < order.length; index++) {
      const b = order[index];
      const key = (hasFixed ? weightOf(problem, a, b) : problem.cost(a, b)) + penalty[a] + penalty[b];
      if (key < cost[b]) {
        cost[b] = key;
        this.result.tree.parent[b] = a;
      }
      if (cost[b] >= least) continue;
      least = cost[b];
      nearest = index;
    }
    const next = order[nearest];
    order[nearest] = order[this.taken];
    order[this.taken++] = next;
  }
}
