import { floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { Shortlist } from "../core/shortlist";
import { countOperations, Task } from "../core/task";
import { Problem } from "../problem/problem";
import { CandidateTable } from "../search/candidate-table";
import { LocalSearch, Neighbourhood } from "../search/local-search";
import { keepFixedEdges } from "../tours/walk";

const SAMPLE_SIZE = 10;
const PATH_LENGTH = SAMPLE_SIZE * SAMPLE_SIZE;
const PATH_NEIGHBOURS = 5;

/**
 * POPMUSIC tours (Taillard and Helsgaun 2019): nodes are clustered, recursively, around a short tour through a random
 * sample of them, and then sub-paths of 100 nodes are optimised by 3-opt, each with neighbours of its own. The tours are
 * mediocre but varied, above all in their long edges.
 */
export class Popmusic extends Task {
  private readonly threeOpt: Neighbourhood = new Neighbourhood(3, 1, false);
  private readonly nearest: Shortlist = new Shortlist(PATH_NEIGHBOURS);
  private readonly table: CandidateTable;
  /** Where in the order each node's path begins, and where each path ends, by its beginning. */
  private readonly pathOf: Ints;
  private readonly pathEnd: Ints;
  private descents: i32 = 0;

  constructor(
    private readonly problem: Problem,
    private readonly search: LocalSearch,
    private readonly neighbours: Graph,
    private readonly random: Random,
  ) {
    super();
    this.table = new CandidateTable(problem, floats(problem.size), PATH_NEIGHBOURS * problem.size);
    this.pathOf = ints(problem.size);
    this.pathEnd = ints(problem.size);
  }

  /** Begins a tour, which the local search holds once the task is finished. */
  begin(): void {
    const order = this.random.permutation(this.problem.size);
    this.cluster(order, 0, order.length);
    this.loadPaths(order);
    this.descents = 0;
  }

  /** The clusters are the first paths. The tour is then cut at a random place, and then halfway between those cuts. */
  advance(): bool {
    if (!this.search.advance()) return false;
    if (++this.descents === 3) return true;
    this.cutAnew(this.descents === 1 ? this.random.int(this.problem.size) : PATH_LENGTH / 2);
    return false;
  }

  private cutAnew(shift: i32): void {
    const size = this.problem.size;
    const tour = this.search.read();
    const order = ints(size);
    for (let index = 0; index < size; index++) order[index] = tour[(index + shift) % size];
    for (let from = 0; from < size; from += PATH_LENGTH) this.markPath(order, from, min(from + PATH_LENGTH, size));
    this.loadPaths(order);
  }

  private markPath(order: Ints, from: i32, to: i32): void {
    for (let index = from; index < to; index++) this.pathOf[order[index]] = from;
    this.pathEnd[from] = to;
  }

  /** Orders the nodes at from … to − 1 by clusters, and marks each final cluster as a path. */
  private cluster(order: Ints, from: i32, to: i32): void {
    if (to - from <= PATH_LENGTH) {
      this.markPath(order, from, to);
      return;
    }
    this.untangle(order, from, order[(from + order.length - 1) % order.length], order[to % order.length]);
    const nodes = order.slice<Ints>(from, to);
    countOperations(SAMPLE_SIZE * nodes.length);
    const home = ints(nodes.length);
    const next = ints(SAMPLE_SIZE + 1);
    next[0] = from;
    for (let index = 0; index < nodes.length; index++) {
      home[index] = index < SAMPLE_SIZE ? index : this.nearestCentre(nodes, nodes[index]);
      next[home[index] + 1]++;
    }
    for (let centre = 0; centre < SAMPLE_SIZE; centre++) next[centre + 1] += next[centre];
    for (let index = 0; index < nodes.length; index++) {
      order[next[home[index]]] = nodes[index];
      next[home[index]] += 1;
    }
    for (let centre = 0; centre < SAMPLE_SIZE; centre++) {
      this.cluster(order, centre === 0 ? from : next[centre - 1], next[centre]);
    }
  }

  private nearestCentre(centres: Ints, node: i32): i32 {
    // A random first centre spreads ties, or equal points would all fall in one cluster.
    let home = this.random.int(SAMPLE_SIZE);
    let least = this.costOf(node, centres[home]);
    for (let centre = 0; centre < SAMPLE_SIZE; centre++) {
      const distance = this.problem.cost(node, centres[centre]);
      if (distance >= least || centres[centre] === this.problem.depot) continue;
      least = distance;
      home = centre;
    }
    return home;
  }

  /** 2-opt on the sample that starts at `from`, as a path between two outside nodes. */
  private untangle(order: Ints, from: i32, before: i32, after: i32): void {
    const end = from + SAMPLE_SIZE;
    for (let improved = true; improved; ) {
      improved = false;
      for (let first = from; first < end; first++) {
        for (let last = first + 1; last < end; last++) {
          const a = first > from ? order[first - 1] : before;
          const d = last + 1 < end ? order[last + 1] : after;
          const present = this.costOf(a, order[first]) + this.costOf(order[last], d);
          if (this.costOf(a, order[last]) + this.costOf(order[first], d) >= present) continue;
          reverse(order, first, last);
          improved = true;
        }
      }
    }
  }

  /** One descent optimises all the paths, since each node gets neighbours in its own path only. */
  private loadPaths(order: Ints): void {
    countOperations(2 * PATH_NEIGHBOURS * order.length);
    this.table.clear();
    for (let node = 0; node < order.length; node++) {
      this.findNearestInPath(order, node);
      this.table.beginList(node);
      for (let rank = 0; rank < this.nearest.count; rank++) this.table.add(this.nearest.items[rank]);
      this.table.endList();
    }
    this.search.load(keepFixedEdges(this.problem, order), this.table, this.threeOpt);
  }

  private findNearestInPath(order: Ints, a: i32): void {
    const nearest = this.nearest;
    const neighbours = this.neighbours;
    const path = this.pathOf[a];
    nearest.clear();
    for (let arc = neighbours.start[a]; arc < neighbours.start[a + 1]; arc++) {
      if (this.pathOf[neighbours.node[arc]] === path) nearest.offer(neighbours.node[arc], arc);
      if (nearest.count === PATH_NEIGHBOURS) return;
    }
    nearest.clear();
    countOperations((this.pathEnd[path] - path) / 2);
    for (let index = path; index < this.pathEnd[path]; index++) {
      if (order[index] !== a) nearest.offer(order[index], this.problem.cost(a, order[index]));
    }
  }

  /** Not inlined, for the places where time does not count. */
  private costOf(a: i32, b: i32): f64 {
    return this.problem.cost(a, b);
  }
}

function reverse(order: Ints, first: i32, last: i32): void {
  for (let left = first, right = last; left < right; left++, right--) {
    const node = order[left];
    order[left] = order[right];
    order[right] = node;
  }
}
