import { minimumTree, SpanningTree } from "../candidates/spanning-tree";
import { floats, Ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { QuickDescent } from "../features/quick-descent";
import { connected } from "../problem/bridges";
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
  const start = walk.along(shared.curve, shared.random.int(neighbours.size));
  return new QuickDescent(shared.problem, neighbours).optimise(start);
}
