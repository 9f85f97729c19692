import { Ints, identity, ints, resized } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { Graph } from "../core/graph";
import { ascendingOrder, keyOfLength, sortByKey } from "../core/sort";
import { countOperations } from "../core/task";
import { Axes } from "../problem/axes";
import { NearestLists } from "../problem/neighbours";
import { Problem } from "../problem/problem";
import { readLinks } from "./links";

const NEIGHBOURS_OF_ENDS = 5;

/** Paths that grow into one, edge by edge. */
class Fragments {
  private readonly link: Ints;
  private edges: i32 = 0;
  private readonly degree: Ints;
  private readonly paths: DisjointSets;

  constructor(private readonly problem: Problem) {
    this.link = ints(2 * problem.size);
    this.degree = ints(problem.size);
    this.paths = new DisjointSets(problem.size);
    for (let slot = 0; slot < problem.fixed.length; slot++) {
      if (problem.fixed[slot] > slot >> 1) this.connect(slot >> 1, problem.fixed[slot]);
    }
  }

  get isPath(): bool {
    return this.edges >= this.problem.size - 1;
  }

  nearestEnds(): Graph {
    return new NearestLists(this.problem, this.ends(), NEIGHBOURS_OF_ENDS).result();
  }

  /** The tour that the one path gives. */
  close(): Ints {
    const ends = this.ends();
    if (ends.length > 0) this.connect(ends[0], ends[1]);
    return readLinks(this.link, ints(this.problem.size));
  }

  private connect(a: i32, b: i32): void {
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
    countOperations(4 * arcs.length);
    for (let index = 0; index < arcs.length; index++) {
      const a = from[arcs[index]];
      const b = graph.node[arcs[index]];
      if (this.degree[a] < 2 && this.mayJoin(a, b)) this.connect(a, b);
    }
  }

  /** Gives each end in turn the first edge of its list that joins it to another path. */
  matchInTurn(graph: Graph, order: Ints): void {
    countOperations(2 * order.length);
    for (let index = 0; index < order.length; index++) {
      const a = order[index];
      if (this.degree[a] === 2) continue;
      let arc = graph.start[a];
      while (arc < graph.start[a + 1] && !this.mayJoin(a, graph.node[arc])) arc++;
      if (arc < graph.start[a + 1]) this.connect(a, graph.node[arc]);
    }
  }

  @inline
  private mayJoin(end: i32, other: i32): bool {
    if (this.degree[other] === 2 || this.paths.find(end) === this.paths.find(other)) return false;
    return this.problem.cost(end, other) !== this.problem.forbiddenCost;
  }

  private ends(): Ints {
    const ends = ints(2 * (this.problem.size - this.edges));
    let count = 0;
    for (let node = 0; node < this.problem.size; node++) if (this.degree[node] < 2) ends[count++] = node;
    return resized(ends, count);
  }
}

/** The greedy matching tour: shortest edges first, in rounds among the ends of the paths built so far. */
export function greedyTour(problem: Problem, neighbours: Graph): Ints {
  const fragments = new Fragments(problem);
  fragments.matchGreedily(neighbours);
  while (!fragments.isPath) fragments.matchGreedily(fragments.nearestEnds());
  return fragments.close();
}

/** The points from left to right, and upwards where they are level. A depot comes first. */
export function leftToRight(problem: Problem): Ints {
  const key = ints(problem.size);
  const axes = new Axes(problem.data);
  let order = identity(problem.size);
  for (let pass = i32(axes.isFlat); pass < 3; pass++) {
    const axis = pass === 0 ? axes.normal : pass === 1 ? axes.up : axes.across;
    const least = axes.corner[axis];
    for (let node = 0; node < problem.cities; node++) key[node] = keyOfLength(problem.data[3 * node + axis] - least);
    order = sortByKey(order, key);
  }
  return order;
}

/** Quick-Borůvka (Applegate, Cook and Rohe 2003): the nodes take their nearest in this order, pass after pass. */
export function boruvkaTour(problem: Problem, neighbours: Graph, order: Ints): Ints {
  const fragments = new Fragments(problem);
  fragments.matchInTurn(neighbours, order);
  fragments.matchInTurn(neighbours, order);
  while (!fragments.isPath) fragments.matchInTurn(fragments.nearestEnds(), order);
  return fragments.close();
}
