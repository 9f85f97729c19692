import { Floats, flags, floats, ints } from "../../core/arrays";
import { DisjointSets } from "../../core/disjoint-sets";
import { Frontier } from "../support/heap";
import { List } from "../support/lists";
import { Job, spend } from "../support/work";
import { IN_HANDLE } from "./cut";
import { Harvest } from "./harvest";
import { EPSILON, Shrunk } from "./shrunk";

const TIGHT = 2 - 100 * EPSILON;
/** The slower rule is used when the quick one joins fewer than one node in so many. */
const FEW_JOINS: i32 = 10;

/**
 * Finds violated subtour inequalities, the most violated one among them. It shrinks the graph to a point, and offers
 * each shrunk node that is crossed less than twice. The rule of Padberg and Rinaldi (1990) shrinks most of it, and the
 * maximum adjacency order of Nagamochi and Ibaraki (1992) the rest.
 */
export class Subtours extends Job {
  private degree: Floats;
  /** The least degree that has been offered among a node's parts. */
  private offered: Floats;

  constructor(
    private readonly harvest: Harvest,
    private shrunk: Shrunk,
  ) {
    super();
    const size = shrunk.graph.size;
    const degree = floats(size);
    for (let node = 0; node < size; node++) degree[node] = shrunk.graph.degree(node);
    this.degree = degree;
    this.offered = floats(size).fill(2);
  }

  proceed(): bool {
    const size = this.shrunk.graph.size;
    const sets = new DisjointSets(size);
    if (this.shrunk.graph.edges === 0) return true;
    if (FEW_JOINS * this.joinHeavyEdges(sets) < size) this.joinByAdjacency(sets);
    const renamed = ints(size);
    this.shrunk = this.shrunk.merged(sets, renamed);
    const graph = this.shrunk.graph;
    if (graph.size < 2) return true;

    const offered = floats(graph.size).fill(2);
    const violatedParts = ints(graph.size);
    for (let node = 0; node < size; node++) {
      offered[renamed[node]] = min(offered[renamed[node]], this.offered[node]);
      violatedParts[renamed[node]] += i32(this.degree[node] < TIGHT);
    }
    for (let node = 0; node < graph.size; node++) {
      const degree = graph.degree(node);
      this.degree[node] = degree;
      if (degree >= TIGHT) offered[node] = 2;
      // A violated set that has merely grown along a path would give the same cut again.
      else if (degree < offered[node] - EPSILON || violatedParts[node] > 1) {
        offered[node] = degree;
        const labels = new StaticArray<u64>(graph.size);
        labels[node] = IN_HANDLE;
        this.harvest.offer(this.harvest.expanded(this.shrunk, labels, 0));
      }
    }
    this.offered = offered;
    return false;
  }

  /** Joins pairs whose edge is half of either's degree, and gives their number. */
  private joinHeavyEdges(sets: DisjointSets): i32 {
    const graph = this.shrunk.graph;
    const isTaken = flags(graph.size);
    let joins = 0;
    for (let edge = 0; edge < graph.edges; edge++) {
      const u = graph.from[edge];
      const v = graph.to[edge];
      if (isTaken[u] || isTaken[v] || 2 * graph.weight[edge] < min(this.degree[u], this.degree[v]) - EPSILON) continue;
      isTaken[u] = isTaken[v] = true;
      joins++;
      sets.join(u, v);
    }
    spend(4 * graph.edges);
    return joins;
  }

  /** Joins pairs that no violated cut separates, and the last two, which none separates better than the last alone. */
  private joinByAdjacency(sets: DisjointSets): void {
    const graph = this.shrunk.graph;
    const frontier = new Frontier(graph.size);
    const isTaken = flags(graph.size);
    let last = graph.from[0];
    let beforeLast = last;
    const order = new List<i32>();
    let boundary = 0.0;
    let leastBoundary = TIGHT;
    let bestPrefix = 0;
    for (frontier.lower(last, 0); !frontier.isEmpty(); ) {
      beforeLast = last;
      last = frontier.takeNearest();
      isTaken[last] = true;
      order.push(last);
      boundary += this.degree[last] + 2 * frontier.distance[last];
      if (boundary < leastBoundary && order.length > 1 && order.length < graph.size - 1) {
        leastBoundary = boundary;
        bestPrefix = order.length;
      }
      for (let arc = graph.start[last]; arc < graph.start[last + 1]; arc++) {
        const other = graph.head[arc];
        if (isTaken[other]) continue;
        // The frontier gives the least first, so it holds the attachment negated.
        frontier.lower(other, min(0, frontier.distance[other]) - graph.arcWeight[arc]);
        if (-frontier.distance[other] >= TIGHT) sets.join(last, other);
      }
    }
    sets.join(last, beforeLast);
    spend(45 * graph.edges);
    if (bestPrefix === 0) return;
    // The start of the order is often a violated set that shrinking would not meet.
    const labels = new StaticArray<u64>(graph.size);
    for (let rank = 0; rank < bestPrefix; rank++) labels[order.at(rank)] = IN_HANDLE;
    this.harvest.offer(this.harvest.expanded(this.shrunk, labels, 0));
  }
}
