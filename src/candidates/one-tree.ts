import { Shortlist } from "../core/shortlist.js";
import { arcPairs, type Graph, unionGraph } from "../instances/graph.js";
import { bridges } from "../instances/neighbours.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { isFixed } from "../tours/fixed-edges.js";
import { arcWeights, emptyTree, FIXED_WEIGHT, growDenseTree, growTree, type SpanningTree } from "./spanning-tree.js";

/** A spanning tree on all nodes but the last, the special node, and that node's two cheapest edges. Costs are penalised. */
export interface OneTree extends SpanningTree {
  penalty: Float64Array;
  degree: Int32Array;
  /** The cost of the special node's dearer edge. */
  secondCost: number;
  /** Its cost less twice the penalties: a lower bound on every tour that keeps to the edges it was chosen from. */
  value: number;
}

function attachSpecialNode(problem: Problem, tree: SpanningTree, penalty: Float64Array, degree: Int32Array): OneTree {
  const cost = costFunction(problem);
  const special = problem.size - 1;
  const cheapest = new Shortlist(2);
  let value = 0;
  degree.fill(1);
  degree[0] = 0;
  for (let node = 0; node < special; node++) {
    const weight = isFixed(problem, special, node) ? FIXED_WEIGHT : cost(special, node);
    cheapest.offer(node, weight + penalty[special] + penalty[node]);
    const parent = tree.parent[node];
    if (parent < 0) continue;
    degree[parent]++;
    value += cost(node, parent);
  }
  degree[special] = 2;
  for (const node of cheapest.items) {
    degree[node]++;
    value += cost(special, node);
  }
  for (let node = 0; node < special; node++) value += (degree[node] - 2) * penalty[node];
  return { ...tree, penalty, degree, secondCost: cheapest.keys[1], value };
}

/** The minimum 1-tree over all edges, whose value is a true lower bound. */
export function denseOneTree(problem: Problem, penalty: Float64Array): OneTree {
  const tree = emptyTree(problem.size - 1);
  growDenseTree(tree, problem, penalty);
  return attachSpecialNode(problem, tree, penalty, new Int32Array(problem.size));
}

/** Minimum 1-trees over an undirected graph that has the fixed edges. Each call overwrites the tree before it. */
export function createOneTrees(problem: Problem, edges: Graph): (penalty: Float64Array) => OneTree {
  // The tree does without the special node, so the graph must hold together without it.
  const missing = bridges(problem, edges, problem.size - 1);
  const graph = missing.length > 0 ? unionGraph(problem.size, [arcPairs(edges), missing]) : edges;
  const weight = arcWeights(problem, graph);
  const tree = emptyTree(problem.size - 1);
  const degree = new Int32Array(problem.size);
  return (penalty) => {
    growTree(tree, graph, weight, penalty);
    return attachSpecialNode(problem, tree, penalty, degree);
  };
}
