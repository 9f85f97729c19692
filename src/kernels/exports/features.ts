import { minimumTree, SpanningTree } from "../candidates/spanning-tree";
import { Floats, floats, Ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { QuickDescent } from "../features/quick-descent";
import { routeOver } from "../features/quick-route";
import { connected } from "../problem/bridges";
import { Metric } from "../problem/problem";
import { shadowOrder } from "../tours/space-filling";
import { NeighbourWalk } from "../tours/walk";
import { workspace } from "./state";

export function connect(neighbours: Graph): Graph {
  return connected(workspace().problem, neighbours, neighbours.size, false);
}

export function spanningTree(graph: Graph): SpanningTree {
  return minimumTree(workspace().problem, graph, floats(graph.size), graph.size);
}

export function quickTour(neighbours: Graph, noise: f64): Ints {
  const shared = workspace();
  const walk = new NeighbourWalk(shared.problem, neighbours, noise, shared.random);
  // The features are defined by this order, which only says where a walk goes on from a dead end.
  const order =
    shared.problem.metric === Metric.Plane || !shared.problem.hasPoints ? shared.curve : shadowOrder(shared.problem);
  const start = walk.along(order, shared.random.int(neighbours.size));
  return new QuickDescent(shared.problem, neighbours).optimise(start);
}

export function quickRoute(noise: f64): Ints {
  const problem = workspace().problem;
  return routeOver(problem.data, problem.cities, noise, workspace().random);
}

export function arcCosts(graph: Graph): Floats {
  const costs = floats(graph.node.length);
  for (let a = 0; a < graph.size; a++) {
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) costs[arc] = costOf(a, graph.node[arc]);
  }
  return costs;
}

export function costsToRank(graph: Graph, rank: i32): Floats {
  const costs = floats(graph.size);
  for (let a = 0; a < graph.size; a++) costs[a] = costOf(a, graph.node[graph.start[a] + rank]);
  return costs;
}

export function pairCosts(ends: Ints): Floats {
  const costs = floats(ends.length / 2);
  for (let pair = 0; pair < costs.length; pair++) costs[pair] = costOf(ends[2 * pair], ends[2 * pair + 1]);
  return costs;
}

export function tourEdgeCosts(tour: Ints): Floats {
  const costs = floats(tour.length);
  for (let index = 0; index < tour.length; index++) costs[index] = costOf(tour[index], tour[(index + 1) % tour.length]);
  return costs;
}

function costOf(a: i32, b: i32): f64 {
  return workspace().problem.cost(a, b);
}
