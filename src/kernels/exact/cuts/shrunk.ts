import { Floats, flags, floats, Ints, identity, ints } from "../../core/arrays";
import { DisjointSets } from "../../core/disjoint-sets";
import { Network } from "../support/network";
import { spend } from "../support/work";

/** Values of the LP closer than this are taken as equal. */
export const EPSILON = 1e-6;

/** The support graph of an LP solution, with sets of nodes shrunk to single nodes. */
export class Shrunk {
  constructor(
    readonly graph: Network,
    /** For each node of the problem, the node that it has become. */
    readonly nodeOf: Ints,
  ) {}

  static of(support: Network): Shrunk {
    return new Shrunk(support, identity(support.size));
  }

  /** With each of the sets shrunk. `renamed` receives the new name of each node. */
  merged(sets: DisjointSets, renamed: Ints = ints(this.graph.size)): Shrunk {
    const graph = this.graph;
    let size = 0;
    for (let node = 0; node < graph.size; node++) if (sets.find(node) === node) renamed[node] = size++;
    const firstPart = ints(size, -1);
    const nextPart = ints(graph.size);
    for (let node = 0; node < graph.size; node++) {
      renamed[node] = renamed[sets.find(node)];
      nextPart[node] = firstPart[renamed[node]];
      firstPart[renamed[node]] = node;
    }
    const from = ints(graph.edges);
    const to = ints(graph.edges);
    const weight = floats(graph.edges);
    const edgeTo = ints(size, -1);
    let edges = 0;
    for (let node = 0; node < size; node++) {
      const firstEdge = edges;
      for (let part = firstPart[node]; part >= 0; part = nextPart[part]) {
        for (let arc = graph.start[part]; arc < graph.start[part + 1]; arc++) {
          const other = renamed[graph.head[arc]];
          if (other <= node) continue;
          if (edgeTo[other] < firstEdge) {
            from[edges] = node;
            to[edges] = other;
            edgeTo[other] = edges++;
          }
          weight[edgeTo[other]] += graph.arcWeight[arc];
        }
      }
    }
    const nodeOf = ints(this.nodeOf.length);
    for (let node = 0; node < nodeOf.length; node++) nodeOf[node] = renamed[this.nodeOf[node]];
    spend(14 * (graph.size + graph.edges) + nodeOf.length + 1000);
    return new Shrunk(new Network(size, edges, from, to, weight), nodeOf);
  }

  /** An asymmetric problem's graph with each city's arrival and departure as one node, so that direction is lost. */
  undirected(): Shrunk {
    const cities = this.graph.size / 2;
    const sets = new DisjointSets(2 * cities);
    for (let city = 0; city < cities; city++) sets.join(cities + city, city);
    return this.merged(sets);
  }

  /** Leaves one edge of each path of 1-edges: in one pass, most of what `safelyShrunk` would do in many. */
  withShortPaths(): Shrunk {
    const graph = this.graph;
    const sets = new DisjointSets(graph.size);
    const ones = ints(graph.size);
    /** Of a node's neighbours by 1-edges. */
    const sum = ints(graph.size);
    for (let edge = 0; edge < graph.edges; edge++) {
      if (abs(graph.weight[edge] - 1) > EPSILON) continue;
      ones[graph.from[edge]]++;
      ones[graph.to[edge]]++;
      sum[graph.from[edge]] += graph.to[edge];
      sum[graph.to[edge]] += graph.from[edge];
    }
    for (let end = 0; end < graph.size; end++) {
      if (ones[end] !== 1) continue;
      let node = sum[end];
      for (let previous = end; ones[node] === 2; ) {
        sets.join(node, end);
        const next = sum[node] - previous;
        previous = node;
        node = next;
      }
      ones[node] = 0;
    }
    spend(6 * graph.edges);
    return this.merged(sets);
  }

  /**
   * Shrinks u and v while x(u, v) = 1 and x(u, t) + x(v, t) = 1 for some t. That keeps a violated cut if there is one
   * (Padberg and Rinaldi 1990).
   */
  safelyShrunk(): Shrunk {
    const graph = this.graph;
    const sets = new DisjointSets(graph.size);
    const isTaken = flags(graph.size);
    const towards = floats(graph.size);
    let merges = 0;
    for (let edge = 0; edge < graph.edges && graph.size - merges > 4; edge++) {
      const u = graph.from[edge];
      const v = graph.to[edge];
      if (graph.weight[edge] < 1 - EPSILON || isTaken[u] || isTaken[v]) continue;
      const third = this.thirdOf(u, v, towards, isTaken);
      if (third < 0) continue;
      isTaken[u] = isTaken[v] = isTaken[third] = true;
      sets.join(u, v);
      merges++;
    }
    spend(15 * graph.edges);
    return merges === 0 ? this : this.merged(sets).safelyShrunk();
  }

  private thirdOf(u: i32, v: i32, towards: Floats, isTaken: StaticArray<bool>): i32 {
    const start = this.graph.start;
    const head = this.graph.head;
    let third = -1;
    for (let side = 0, end = u; side < 2; side++, end = v) {
      for (let arc = start[end]; arc < start[end + 1]; arc++) {
        const other = head[arc];
        towards[other] += this.graph.arcWeight[arc];
        if (towards[other] > 1 - EPSILON && other !== u && other !== v && !isTaken[other]) third = other;
      }
    }
    for (let arc = start[u]; arc < start[u + 1]; arc++) towards[head[arc]] = 0;
    for (let arc = start[v]; arc < start[v + 1]; arc++) towards[head[arc]] = 0;
    return third;
  }
}
