import { Floats, Ints, identity, resized } from "../core/arrays";
import { Graph, GraphBuilder } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { Axes } from "./axes";
import { KdTree } from "./kd-tree";
import { NodeSearch, RowScan } from "./node-search";
import { Metric, NO_NODE, Problem } from "./problem";

/** Where the k-d tree only approximates the metric, it fetches this many times the neighbours, to be ranked by cost. */
const OVERFETCH = 3;

export function nodeSearch(problem: Problem, members: Ints): NodeSearch {
  if (problem.hasPoints) return new KdTree(problem.embedding(), members);
  return new RowScan(problem, members);
}

function rankByCost(problem: Problem, from: i32, fetched: Shortlist, ranked: Shortlist): void {
  for (let rank = 0; rank < fetched.count; rank++) {
    ranked.offer(fetched.items[rank], problem.cost(from, fetched.items[rank]));
  }
}

/**
 * For each of `members` (in ascending order), its `count` nearest among them, nearest first. A depot among the members
 * leads every list and has none of its own. `built` is a search over the others, if there is one already.
 */
export function nearestAmong(problem: Problem, members: Ints, count: i32, built: NodeSearch | null = null): Graph {
  const hasDepot = members[members.length - 1] === problem.depot;
  const placed = hasDepot ? resized(members, members.length - 1) : members;
  const search = built ? built : nodeSearch(problem, placed);
  const isApproximate = problem.metric >= Metric.Manhattan && problem.metric <= Metric.SecondCrystal;
  const nearest = new Shortlist(count);
  const fetched = isApproximate ? new Shortlist(OVERFETCH * count) : nearest;
  const graph = new GraphBuilder(problem.size, placed.length * (count + i32(hasDepot)));
  for (let index = 0; index < placed.length; index++) {
    const a = placed[index];
    nearest.clear();
    fetched.clear();
    search.search(a, fetched);
    if (isApproximate) rankByCost(problem, a, fetched, nearest);
    if (hasDepot) graph.add(problem.depot);
    for (let rank = 0; rank < nearest.count; rank++) graph.add(nearest.items[rank]);
    graph.endListOf(a);
  }
  return graph.build();
}

export function nearestNeighbours(problem: Problem, count: i32, built: NodeSearch | null = null): Graph {
  return nearestAmong(problem, identity(problem.size), count, built);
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
export function withQuadrantNeighbours(problem: Problem, tree: KdTree, near: Graph, count: i32): Graph {
  const axes = new Axes(tree.points);
  const isOnSphere = problem.metric >= Metric.Geo;
  const planes = isOnSphere || axes.isFlat ? 1 : 3;
  const wanted = planes === 1 ? count : (count + 1) / 2;
  const found = new Shortlist(wanted);
  const extra = new Shortlist(4 * planes * wanted);
  const graph = new GraphBuilder(problem.size, near.node.length + extra.capacity * problem.cities);
  for (let a = 0; a < problem.cities; a++) {
    const first = near.start[a] + i32(problem.depot !== NO_NODE);
    const end = near.start[a + 1];
    const normal = isOnSphere ? normalOnSphere(tree.points, a) : axes.normal;
    extra.clear();
    for (let quadrant = 0; quadrant < 4 * planes; quadrant++) {
      const plane = normal + quadrant / 4;
      tree.aimAt(quadrant % 4, (plane + 1) % 3, (plane + 2) % 3);
      let listed = 0;
      for (let arc = first; arc < end; arc++) listed += i32(tree.isInQuadrant(a, near.node[arc]));
      if (listed >= wanted) continue;
      found.clear();
      tree.searchQuadrant(a, found);
      for (let rank = 0; rank < found.count; rank++) {
        const b = found.items[rank];
        if (!near.lists(a, b, end - near.start[a]) && !extra.has(b)) extra.offer(b, problem.cost(a, b));
      }
    }
    for (let arc = near.start[a]; arc < end; arc++) graph.add(near.node[arc]);
    for (let rank = 0; rank < extra.count; rank++) graph.add(extra.items[rank]);
    graph.endListOf(a);
  }
  return graph.build();
}
