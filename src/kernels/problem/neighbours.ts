import { Floats, Ints, resized } from "../core/arrays";
import { Graph, GraphBuilder } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Axes } from "./axes";
import { KdTree } from "./kd-tree";
import { NodeSearch, RowScan } from "./node-search";
import { Metric, NO_NODE, Problem } from "./problem";

/** Where the k-d tree only approximates the metric, it fetches this many times the neighbours, to be ranked by cost. */
const OVERFETCH = 3;
/** What finding one neighbour takes, fitted to the times. */
const OPERATIONS_PER_NEIGHBOUR = 12;

export function nodeSearch(problem: Problem, members: Ints): NodeSearch {
  if (problem.hasPoints) return new KdTree(problem.embedding(), members);
  return new RowScan(problem, members);
}

function rankByCost(problem: Problem, from: i32, fetched: Shortlist, ranked: Shortlist): void {
  for (let rank = 0; rank < fetched.count; rank++) {
    ranked.offer(fetched.items[rank], problem.cost(from, fetched.items[rank]));
  }
}

/** Builds a graph list by list. */
export abstract class ListBuilding extends Task {
  private done: i32 = 0;
  private built: Graph | null = null;
  protected lists: GraphBuilder | null = null;

  constructor(private readonly total: i32) {
    super();
  }

  /** Adds one of the lists, and gives the operations that this took. */
  protected abstract addList(index: i32, lists: GraphBuilder): i32;

  advance(): bool {
    for (let work = 0; this.done < this.total; this.done++) {
      if (work > STEP_OPERATIONS) return false;
      const operations = this.addList(this.done, this.lists as GraphBuilder);
      work += operations;
      countOperations(operations);
    }
    return true;
  }

  /** Does whatever is left with no pause. */
  result(): Graph {
    if (!this.built) {
      while (!this.advance()) {}
      this.built = (this.lists as GraphBuilder).build();
      this.lists = null;
    }
    return this.built as Graph;
  }
}

function placedAmong(problem: Problem, members: Ints): i32 {
  return members.length - i32(members[members.length - 1] === problem.depot);
}

/**
 * For each of `members` (in ascending order), its `count` nearest among them, nearest first. A depot among the members
 * leads every list and has none of its own. `built` is a search over the others, if there is one already.
 */
export class NearestLists extends ListBuilding {
  private readonly hasDepot: bool;
  private readonly search: NodeSearch;
  private readonly nearest: Shortlist;
  private readonly fetched: Shortlist;
  private readonly operations: i32;

  constructor(
    private readonly problem: Problem,
    private readonly members: Ints,
    count: i32,
    built: NodeSearch | null = null,
  ) {
    super(placedAmong(problem, members));
    const placed = placedAmong(problem, members);
    const isApproximate = problem.metric >= Metric.Manhattan && problem.metric <= Metric.SecondCrystal;
    const nearest = new Shortlist(count);
    const fetched = isApproximate ? new Shortlist(OVERFETCH * count) : nearest;
    this.hasDepot = placed < members.length;
    this.search = built ? built : nodeSearch(problem, resized(members, placed));
    this.nearest = nearest;
    this.fetched = fetched;
    this.operations = OPERATIONS_PER_NEIGHBOUR * fetched.capacity + (problem.hasPoints ? 0 : placed / 2);
    this.lists = new GraphBuilder(problem.size, placed * (count + members.length - placed));
  }

  protected addList(index: i32, lists: GraphBuilder): i32 {
    const a = this.members[index];
    const nearest = this.nearest;
    nearest.clear();
    this.fetched.clear();
    this.search.search(a, this.fetched);
    if (this.fetched !== nearest) rankByCost(this.problem, a, this.fetched, nearest);
    if (this.hasDepot) lists.add(this.problem.depot);
    for (let rank = 0; rank < nearest.count; rank++) lists.add(nearest.items[rank]);
    lists.endListOf(a);
    return this.operations;
  }
}

/** The axis to leave out, so that the other two span the surface of the sphere around a point. */
function normalOnSphere(points: Floats, node: i32): i32 {
  const steeper = abs(points[3 * node]) > abs(points[3 * node + 1]) ? 0 : 1;
  return abs(points[3 * node + steeper]) > abs(points[3 * node + 2]) ? steeper : 2;
}

/**
 * The `near` lists, each followed by what it lacks of the `count` nearest in each quadrant around its node. Those are
 * the edges that lead out of a cluster, or from one row of a circuit board to the next. Points that fill space have
 * quadrants in the plane of each pair of axes, and half as many in each.
 */
export class QuadrantLists extends ListBuilding {
  private readonly normal: i32;
  private readonly planes: i32;
  private readonly found: Shortlist;
  private readonly extra: Shortlist;

  constructor(
    private readonly problem: Problem,
    private readonly tree: KdTree,
    private readonly near: Graph,
    count: i32,
  ) {
    super(problem.cities);
    const axes = new Axes(tree.points);
    const planes = problem.metric >= Metric.Geo || axes.isFlat ? 1 : 3;
    const wanted = planes === 1 ? count : (count + 1) / 2;
    this.normal = axes.normal;
    this.planes = planes;
    this.found = new Shortlist(wanted);
    this.extra = new Shortlist(4 * planes * wanted);
    this.lists = new GraphBuilder(problem.size, near.node.length + 4 * planes * wanted * problem.cities);
  }

  protected addList(a: i32, lists: GraphBuilder): i32 {
    const near = this.near;
    const extra = this.extra;
    const normal = this.problem.metric >= Metric.Geo ? normalOnSphere(this.tree.points, a) : this.normal;
    extra.clear();
    for (let plane = normal; plane < normal + this.planes; plane++) {
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        this.tree.aimAt(quadrant, (plane + 1) % 3, (plane + 2) % 3);
        this.fillQuadrant(a);
      }
    }
    for (let arc = near.start[a]; arc < near.start[a + 1]; arc++) lists.add(near.node[arc]);
    for (let rank = 0; rank < extra.count; rank++) lists.add(extra.items[rank]);
    lists.endListOf(a);
    return OPERATIONS_PER_NEIGHBOUR * (1 + extra.capacity);
  }

  private fillQuadrant(a: i32): void {
    const near = this.near;
    const found = this.found;
    let listed = 0;
    for (let arc = near.start[a] + i32(this.problem.depot !== NO_NODE); arc < near.start[a + 1]; arc++) {
      listed += i32(this.tree.isInQuadrant(a, near.node[arc]));
    }
    if (listed >= found.capacity) return;
    found.clear();
    this.tree.searchQuadrant(a, found);
    for (let rank = 0; rank < found.count; rank++) {
      const b = found.items[rank];
      if (!near.lists(a, b, near.degreeOf(a)) && !this.extra.has(b)) this.extra.offer(b, this.problem.cost(a, b));
    }
  }
}
