import { arcPairs, type Graph, unionGraph } from "../instances/graph.js";
import { bridges } from "../instances/neighbours.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { fixedPairs, isFixed } from "../tours/fixed-edges.js";

/**
 * A tree with its nodes in the order in which Prim's algorithm took them. In that order, the dearest edge on the path
 * between two nodes is the largest `cost` after the first of them, up to and including the second.
 */
export interface SpanningTree {
  order: Int32Array;
  /** −1 for the root. */
  parent: Int32Array;
  /** The cost of each node's edge to its parent. */
  cost: Float64Array;
}

/** The weight that puts a fixed edge in every tree. */
export const FIXED_WEIGHT = Number.NEGATIVE_INFINITY;

export function emptyTree(size: number): SpanningTree {
  return { order: new Int32Array(size), parent: new Int32Array(size), cost: new Float64Array(size) };
}

export function arcWeights(problem: Problem, { start, node }: Graph): Float64Array {
  const cost = costFunction(problem);
  const weight = new Float64Array(node.length);
  for (let a = 0; a < problem.size; a++) {
    for (let arc = start[a]; arc < start[a + 1]; arc++) {
      weight[arc] = isFixed(problem, a, node[arc]) ? FIXED_WEIGHT : cost(a, node[arc]);
    }
  }
  return weight;
}

const UNSEEN = -1;
const TAKEN = -2;

/** Prim's algorithm with a binary heap, over the nodes that `tree` has room for; `graph` must connect them. */
export function growTree(tree: SpanningTree, graph: Graph, weight: Float64Array, penalty: Float64Array): void {
  const { order, parent, cost } = tree;
  const { start, node } = graph;
  const heap = new Int32Array(order.length);
  const place = new Int32Array(penalty.length).fill(UNSEEN, 0, order.length).fill(TAKEN, order.length);
  parent[0] = -1;
  cost[0] = 0;
  for (let taken = 0, waiting = 1; waiting > 0; taken++) {
    const a = heap[0];
    const last = heap[--waiting];
    let hole = 0;
    for (let below = 1; below < waiting; hole = below, below = 2 * hole + 1) {
      if (below + 1 < waiting && cost[heap[below + 1]] < cost[heap[below]]) below++;
      if (cost[heap[below]] >= cost[last]) break;
      heap[hole] = heap[below];
      place[heap[hole]] = hole;
    }
    heap[hole] = last;
    place[last] = hole;
    place[a] = TAKEN;
    order[taken] = a;
    for (let arc = start[a], end = start[a + 1]; arc < end; arc++) {
      const b = node[arc];
      let at = place[b];
      if (at === TAKEN) continue;
      const key = weight[arc] + penalty[a] + penalty[b];
      if (at === UNSEEN) at = waiting++;
      else if (key >= cost[b]) continue;
      cost[b] = key;
      parent[b] = a;
      for (; at > 0 && cost[heap[(at - 1) >> 1]] > key; at = (at - 1) >> 1) {
        heap[at] = heap[(at - 1) >> 1];
        place[heap[at]] = at;
      }
      heap[at] = b;
      place[b] = at;
    }
  }
}

/** Prim's algorithm over all edges, in quadratic time and linear memory. */
export function growDenseTree(tree: SpanningTree, problem: Problem, penalty: Float64Array): void {
  const { order, parent, cost } = tree;
  const edgeCost = costFunction(problem);
  for (let index = 0; index < order.length; index++) order[index] = index;
  cost.fill(Number.POSITIVE_INFINITY);
  parent[0] = -1;
  cost[0] = 0;
  for (let taken = 1; taken < order.length; taken++) {
    const a = order[taken - 1];
    let nearest = taken;
    let least = Number.POSITIVE_INFINITY;
    for (let index = taken; index < order.length; index++) {
      const b = order[index];
      const key = isFixed(problem, a, b) ? FIXED_WEIGHT : edgeCost(a, b) + penalty[a] + penalty[b];
      if (key < cost[b]) {
        cost[b] = key;
        parent[b] = a;
      }
      if (cost[b] >= least) continue;
      least = cost[b];
      nearest = index;
    }
    const next = order[nearest];
    order[nearest] = order[taken];
    order[taken] = next;
  }
}

/** The neighbour graph made undirected and connected, with the fixed edges. */
export function connectedGraph(problem: Problem, neighbours: Graph): Graph {
  return unionGraph(problem.size, [arcPairs(neighbours), bridges(problem, neighbours), fixedPairs(problem)]);
}

/** The minimum spanning tree over the neighbour edges and the shortest edges between their components. */
export function spanningTree(problem: Problem, neighbours: Graph): SpanningTree {
  const free = problem.fixed ? { ...problem, fixed: undefined } : problem;
  const graph = connectedGraph(free, neighbours);
  const tree = emptyTree(problem.size);
  growTree(tree, graph, arcWeights(free, graph), new Float64Array(problem.size));
  return tree;
}
