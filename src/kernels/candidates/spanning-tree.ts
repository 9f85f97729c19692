import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { countOperations } from "../core/task";
import { NO_NODE, Problem } from "../problem/problem";

/** The weight that puts a fixed edge in every tree. */
export const FIXED_WEIGHT: f64 = -Infinity;

/**
 * A tree with its nodes in the order in which Prim's algorithm took them. In that order, the dearest edge on the path
 * between two nodes is the largest `cost` after the first of them, up to and including the second. The host reads the
 * fields in this order.
 */
export class SpanningTree {
  readonly order: Ints;
  /** NO_NODE for the root, which is node 0. */
  readonly parent: Ints;
  /** The penalised cost of each node's edge to its parent. */
  readonly cost: Floats;

  constructor(size: i32) {
    this.order = ints(size);
    this.parent = ints(size, NO_NODE);
    this.cost = floats(size);
  }
}

/** An edge's cost, unless the fixed edges put it in every tour or in none. */
export function weightOf(problem: Problem, a: i32, b: i32): f64 {
  if (problem.isFixed(a, b)) return FIXED_WEIGHT;
  return problem.isFull(a) || problem.isFull(b) ? Infinity : problem.cost(a, b);
}

const UNSEEN = -1;
const TAKEN = -2;

/** A binary heap of nodes by their key, which may be lowered. */
class NodeHeap {
  count: i32 = 0;
  /** Each node's index in the heap, or UNSEEN or TAKEN. */
  readonly place: Ints;
  private readonly nodes: Ints;

  constructor(private readonly key: Floats) {
    this.place = ints(key.length, UNSEEN);
    this.nodes = ints(key.length);
  }

  /** Call when the node is new, or its key has fallen. */
  raise(node: i32): void {
    const nodes = this.nodes;
    let hole = this.place[node] === UNSEEN ? this.count++ : this.place[node];
    for (; hole > 0 && this.key[nodes[(hole - 1) >> 1]] > this.key[node]; hole = (hole - 1) >> 1) {
      this.put(nodes[(hole - 1) >> 1], hole);
    }
    this.put(node, hole);
  }

  takeLeast(): i32 {
    const nodes = this.nodes;
    const key = this.key;
    const least = nodes[0];
    const last = nodes[--this.count];
    let hole = 0;
    for (let below = 1; below < this.count; hole = below, below = 2 * hole + 1) {
      if (below + 1 < this.count && key[nodes[below + 1]] < key[nodes[below]]) below++;
      if (key[nodes[below]] >= key[last]) break;
      this.put(nodes[below], hole);
    }
    this.put(last, hole);
    this.place[least] = TAKEN;
    return least;
  }

  @inline
  private put(node: i32, index: i32): void {
    this.nodes[index] = node;
    this.place[node] = index;
  }
}

/** Prim's algorithm over the first `count` nodes, which the undirected graph must connect. */
export function minimumTree(problem: Problem, graph: Graph, penalty: Floats, count: i32): SpanningTree {
  const tree = new SpanningTree(count);
  const heap = new NodeHeap(tree.cost);
  countOperations(graph.node.length + 4 * count);
  heap.raise(0);
  for (let taken = 0; heap.count > 0; taken++) {
    const a = heap.takeLeast();
    tree.order[taken] = a;
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      const b = graph.node[arc];
      if (b >= count || heap.place[b] === TAKEN) continue;
      const key = weightOf(problem, a, b) + penalty[a] + penalty[b];
      if (heap.place[b] !== UNSEEN && key >= tree.cost[b]) continue;
      tree.cost[b] = key;
      tree.parent[b] = a;
      heap.raise(b);
    }
  }
  return tree;
}
