import { Ints, ints, resized } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { Graph } from "../core/graph";
import { ascendingOrder, keyOfLength } from "../core/sort";
import { nearestAmong } from "../problem/neighbours";
import { Problem } from "../problem/problem";
import { readLinks } from "./links";

const NEIGHBOURS_OF_ENDS = 5;

/** Paths that grow into one, edge by edge. */
class Fragments {
  readonly link: Ints;
  edges: i32 = 0;
  private readonly degree: Ints;
  private readonly paths: DisjointSets;

  constructor(private readonly problem: Problem) {
    this.link = ints(2 * problem.size);
    this.degree = ints(problem.size);
    this.paths = new DisjointSets(problem.size);
  }

  connect(a: i32, b: i32): void {
    this.paths.join(a, b);
    this.link[2 * a + this.degree[a]] = b;
    this.link[2 * b + this.degree[b]] = a;
    this.degree[a] += 1;
    this.degree[b] += 1;
    this.edges++;
  }

  /** Takes the graph's edges, the shortest first, wherever they join the ends of two paths. */
  matchGreedily(graph: Graph): void {
    const from = ints(graph.node.length);
    const key = ints(graph.node.length);
    for (let a = 0; a < graph.size; a++) {
      for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
        from[arc] = a;
        key[arc] = keyOfLength(this.problem.cost(a, graph.node[arc]));
      }
    }
    const arcs = ascendingOrder(key);
    for (let index = 0; index < arcs.length; index++) {
      const a = from[arcs[index]];
      const b = graph.node[arcs[index]];
      if (this.degree[a] === 2 || this.degree[b] === 2 || this.paths.find(a) === this.paths.find(b)) continue;
      if (this.problem.cost(a, b) !== this.problem.forbiddenCost) this.connect(a, b);
    }
  }

  ends(): Ints {
    const ends = ints(2 * (this.problem.size - this.edges));
    let count = 0;
    for (let node = 0; node < this.problem.size; node++) if (this.degree[node] < 2) ends[count++] = node;
    return resized(ends, count);
  }
}

/** The greedy matching tour: shortest edges first, in rounds among the ends of the paths built so far. */
export function greedyTour(problem: Problem, neighbours: Graph): Ints {
  const fragments = new Fragments(problem);
  for (let slot = 0; slot < problem.fixed.length; slot++) {
    if (problem.fixed[slot] > slot >> 1) fragments.connect(slot >> 1, problem.fixed[slot]);
  }
  fragments.matchGreedily(neighbours);
  while (fragments.edges < problem.size - 1) {
    fragments.matchGreedily(nearestAmong(problem, fragments.ends(), NEIGHBOURS_OF_ENDS));
  }
  const ends = fragments.ends();
  if (ends.length > 0) fragments.connect(ends[0], ends[1]);
  return readLinks(fragments.link, ints(problem.size));
}
