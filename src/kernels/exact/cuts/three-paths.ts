import { Floats, floats, Ints, ints } from "../../core/arrays";
import { Frontier } from "../support/heap";
import { List } from "../support/lists";
import { Network } from "../support/network";
import { spend } from "../support/work";

const UNUSED = -1;
/** No path of a useful domino is longer. */
const HORIZON: f64 = 2.0;
/** Two paths that are together shorter enclose only a crossing of the drawing, or a subtour. */
const LEAST_BOUNDARY: f64 = 1.9;
const ROUNDING = 1e-9;

/**
 * Three paths between two nodes that share no edge and are together the shortest, by successive shortest paths. In the
 * dual of a planar support graph, they cut the plane into the two halves of a domino and the rest (Letchford 2000).
 */
export class ThreePaths {
  /** Each node's distance to the goal, up to the horizon. */
  readonly distance: Floats;
  /** The nodes within the horizon, the nearest first. */
  readonly near: List<i32> = new List<i32>();
  private goal: i32 = 0;
  private readonly towardsGoal: Ints;
  private readonly potential: Floats;
  private readonly arrivedBy: Ints;
  /** For an edge on a path, the end at which the path enters it. */
  private readonly enteredAt: Ints;
  private readonly used: List<i32> = new List<i32>();
  private readonly raised: List<i32> = new List<i32>();
  private readonly frontier: Frontier;

  constructor(private readonly graph: Network) {
    this.distance = floats(graph.size);
    this.potential = floats(graph.size);
    this.towardsGoal = ints(graph.size);
    this.arrivedBy = ints(graph.size);
    this.enteredAt = ints(graph.edges, UNUSED);
    this.frontier = new Frontier(graph.size);
  }

  aimAt(goal: i32): void {
    const graph = this.graph;
    const frontier = this.frontier;
    this.goal = goal;
    this.distance.fill(HORIZON);
    this.near.length = 0;
    frontier.clear();
    for (frontier.lower(goal, 0); !frontier.isEmpty(); ) {
      const node = frontier.takeNearest();
      this.distance[node] = frontier.distance[node];
      this.near.push(node);
      for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
        const next = graph.head[arc];
        const length = this.distance[node] + graph.arcWeight[arc];
        if (length >= HORIZON || length >= frontier.distance[next]) continue;
        frontier.lower(next, length);
        this.towardsGoal[next] = graph.edgeOf[arc];
      }
    }
    for (let node = 0; node < graph.size; node++) this.potential[node] = this.distance[node];
    spend(90 * this.near.length + 2 * graph.size);
  }

  /** The length of the three paths from a near node to the goal, or infinity if it is above `most`. */
  measure(source: i32, most: f64): f64 {
    const potential = this.potential;
    for (let at = 0; at < this.used.length; at++) this.enteredAt[this.used.at(at)] = UNUSED;
    this.used.length = 0;
    for (let node = source; node !== this.goal; node = this.graph.otherEnd(this.towardsGoal[node], node)) {
      this.enter(this.towardsGoal[node], node);
    }
    // Each path is at least as long as the one before.
    const first = this.distance[source];
    const detour = this.augment(source, (most - first) / 2 - first);
    if (detour === Infinity || 2 * first + detour < LEAST_BOUNDARY) return Infinity;
    const raised = this.raised;
    raised.length = 0;
    for (let at = 0; at < this.frontier.reached.length; at++) {
      const node = this.frontier.reached.at(at);
      if (this.frontier.distance[node] >= detour) continue;
      potential[node] += detour - this.frontier.distance[node];
      raised.push(node);
    }
    const soFar = 3 * first + 2 * detour;
    const total = soFar + this.augment(source, most - soFar);
    for (let at = 0; at < raised.length; at++) potential[raised.at(at)] = this.distance[raised.at(at)];
    return total;
  }

  /** Uses up the paths just measured, and lists their edges, each as 4 × the edge + a number from 1 to 3 for its path. */
  list(source: i32, edges: List<i32>): void {
    const graph = this.graph;
    for (let path = 1; path <= 3; path++) {
      for (let node = source; node !== this.goal; ) {
        let at = 0;
        while (this.enteredAt[this.used.at(at)] !== node) at++;
        const edge = this.used.at(at);
        this.enteredAt[edge] = UNUSED;
        edges.push(4 * edge + path);
        node = graph.otherEnd(edge, node);
      }
    }
    spend(10 * this.used.length);
  }

  /** Going against a path cancels that part of it. */
  @inline
  private enter(edge: i32, node: i32): void {
    this.enteredAt[edge] = this.enteredAt[edge] === UNUSED ? node : UNUSED;
    this.used.push(edge);
  }

  /** Adds a path, and gives its length in reduced costs, or infinity if that is above `most`. */
  private augment(source: i32, most: f64): f64 {
    const graph = this.graph;
    const frontier = this.frontier;
    const reached = frontier.distance;
    const potential = this.potential;
    const enteredAt = this.enteredAt;
    const head = graph.head;
    const edgeOf = graph.edgeOf;
    const arcWeight = graph.arcWeight;
    const goal = this.goal;
    let limit = most + ROUNDING;
    let work = 0;
    frontier.clear();
    for (frontier.lower(source, 0); !frontier.isEmpty(); ) {
      const node = frontier.takeNearest();
      const here = reached[node];
      if (here >= limit) break;
      const base = here - potential[node];
      const end = graph.start[node + 1];
      work += 30 + 4 * (end - graph.start[node]);
      for (let arc = graph.start[node]; arc < end; arc++) {
        const next = head[arc];
        const entered = enteredAt[edgeOf[arc]];
        const length = base + potential[next] + (entered === UNUSED ? arcWeight[arc] : -arcWeight[arc]);
        if (length >= limit || entered === node || length >= reached[next] - ROUNDING) continue;
        if (reached[next] <= here) continue;
        frontier.lower(next, max(length, here));
        this.arrivedBy[next] = edgeOf[arc];
        if (next === goal) limit = length - ROUNDING;
      }
    }
    spend(work);
    if (reached[goal] === Infinity) return Infinity;
    for (let node = goal; node !== source; ) {
      const edge = this.arrivedBy[node];
      node = graph.otherEnd(edge, node);
      this.enter(edge, node);
    }
    return reached[goal];
  }
}
