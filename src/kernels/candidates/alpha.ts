import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph, GraphBuilder } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Problem } from "../problem/problem";
import { OneTree } from "./one-tree";
import { weightOf } from "./spanning-tree";

/** 2⁻³⁰, far below the step between two values of α: among equals, the cheaper edge goes first. */
const TIE_BREAK: f64 = 1.0 / 1073741824.0;

/**
 * Lists each node's α-nearest, with their α as the values. α is how much longer the minimum 1-tree gets when it must
 * hold an edge: the edge's cost, less that of the dearest edge on the tree's path between its ends (Helsgaun 2000).
 */
export abstract class AlphaRanking extends Task {
  /** Each node's place in Prim's order, and the tree's costs in that order. */
  protected readonly place: Ints;
  protected readonly costAt: Floats;
  private readonly lists: GraphBuilder;
  private readonly best: Shortlist;
  private readonly alphaTo: Floats;
  private node: i32 = 0;

  constructor(
    protected readonly problem: Problem,
    readonly oneTree: OneTree,
    count: i32,
  ) {
    super();
    const order = oneTree.tree.order;
    const place = ints(order.length);
    const costAt = floats(order.length);
    for (let index = 0; index < order.length; index++) {
      place[order[index]] = index;
      costAt[index] = oneTree.tree.cost[order[index]];
    }
    this.place = place;
    this.costAt = costAt;
    this.lists = new GraphBuilder(problem.size, problem.size * count, true);
    this.best = new Shortlist(count);
    this.alphaTo = floats(problem.size);
  }

  advance(): bool {
    const special = this.problem.size - 1;
    const secondCost = this.oneTree.secondCost;
    for (let work = 0; this.node <= special; this.node++) {
      if (work > STEP_OPERATIONS) return false;
      const a = this.node;
      this.best.clear();
      const operations = a < special ? this.offerNeighbours(a) : special;
      work += operations;
      countOperations(operations);
      for (let b = a < special ? special : 0; b <= special; b++) if (b !== a) this.offer(a, b, secondCost, 1);
      for (let rank = 0; rank < this.best.count; rank++) {
        this.lists.addWithValue(this.best.items[rank], this.alphaTo[this.best.items[rank]]);
      }
      this.lists.endListOf(a);
    }
    return true;
  }

  result(): Graph {
    return this.lists.build();
  }

  /** Offers the neighbours of `a` other than the special node, and gives the operations that this took. */
  protected abstract offerNeighbours(a: i32): i32;

  /** The edge would displace one of the cost `displaced`. It ranks by its α divided by its `votes`. */
  @inline
  protected offer(a: i32, b: i32, displaced: f64, votes: f64): void {
    const plain = this.problem.cost(a, b);
    const alpha = plain + this.oneTree.penalty[a] + this.oneTree.penalty[b] - displaced;
    if (alpha <= this.best.limit * votes) this.rank(a, b, plain, max(0.0, alpha), votes);
  }

  private rank(a: i32, b: i32, plain: f64, alpha: f64, votes: f64): void {
    if (plain === this.problem.forbiddenCost || weightOf(this.problem, a, b) !== plain) return;
    this.alphaTo[b] = alpha;
    this.best.offer(b, alpha / votes + plain * TIE_BREAK);
  }
}

/** Among all nodes, in quadratic time. */
export class AlphaAmongAll extends AlphaRanking {
  protected offerNeighbours(a: i32): i32 {
    const order = this.oneTree.tree.order;
    const costAt = this.costAt;
    let dearest: f64 = -Infinity;
    for (let index = this.place[a] + 1; index < order.length; index++) {
      if (costAt[index] > dearest) dearest = costAt[index];
      this.offer(a, order[index], dearest, 1);
    }
    dearest = -Infinity;
    for (let index = this.place[a]; index > 0; index--) {
      if (costAt[index] > dearest) dearest = costAt[index];
      this.offer(a, order[index - 1], dearest, 1);
    }
    return order.length;
  }
}

/** Among each node's neighbours in a graph, whose values, where `isVoted`, are the votes for each arc. */
export class AlphaInGraph extends AlphaRanking {
  /** A tournament over `costAt`, which fills its second half: entry i is the larger of 2i and 2i + 1. */
  private largest: Floats = floats(0);

  constructor(
    problem: Problem,
    oneTree: OneTree,
    count: i32,
    private readonly graph: Graph,
    private readonly isVoted: bool,
  ) {
    super(problem, oneTree, count);
    const nodes = this.costAt.length;
    const largest = floats(2 * nodes);
    for (let index = 0; index < nodes; index++) largest[nodes + index] = this.costAt[index];
    for (let index = nodes - 1; index > 0; index--) largest[index] = max(largest[2 * index], largest[2 * index + 1]);
    this.largest = largest;
  }

  protected offerNeighbours(a: i32): i32 {
    const graph = this.graph;
    const place = this.place;
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      const b = graph.node[arc];
      if (b === place.length) continue;
      const dearest = this.largestIn(min(place[a], place[b]) + 1, max(place[a], place[b]) + 1);
      this.offer(a, b, dearest, this.isVoted ? graph.value[arc] : 1);
    }
    return 16 * (graph.start[a + 1] - graph.start[a]);
  }

  /** The largest of costAt[from … to − 1]. */
  private largestIn(from: i32, to: i32): f64 {
    const largest = this.largest;
    let found: f64 = -Infinity;
    for (let low = from + this.costAt.length, high = to + this.costAt.length; low < high; low >>= 1, high >>= 1) {
      if (low & 1) found = max(found, largest[low++]);
      if (high & 1) found = max(found, largest[--high]);
    }
    return found;
  }
}
