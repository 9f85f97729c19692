import { Flags, flags, floats, Ints, ints, resized } from "../../core/arrays";
import { DisjointSets } from "../../core/disjoint-sets";
import { Random } from "../../core/random";
import { Frontier } from "../support/heap";
import { descendingOrder, List } from "../support/lists";
import { Network } from "../support/network";
import { Job, spend } from "../support/work";
import { Planarity } from "./planarity";

/** An edge that would cross more others is left out. */
const MOST_CROSSINGS: i32 = 4;

/**
 * Draws a graph in the plane. It takes a maximal planar subgraph, which favours heavy edges but differs from try to
 * try, and then draws each other edge across as few as it can, with a new node at each crossing. No cut is lighter
 * in the drawing than in the graph, unless an edge is left out.
 */
export class PlanarDrawing extends Job {
  isPresent: Flags;
  readonly isConnected: bool;
  private planarity: Planarity;
  /** The edges outside a spanning tree, the heaviest first. Those before `settled` are kept or put aside for good. */
  private readonly order: List<i32> = new List<i32>();
  private settled: i32 = 0;
  private readonly aside: List<i32> = new List<i32>();
  private drawn: i32 = -1;
  private readonly mostNodes: i32;

  /** `graph` becomes the drawing. Its nodes keep their numbers. */
  constructor(
    public graph: Network,
    random: Random,
  ) {
    super();
    this.isPresent = flags(graph.edges).fill(true);
    this.planarity = new Planarity(graph);
    this.mostNodes = graph.size + graph.size / 2;
    const priority = floats(graph.edges);
    for (let edge = 0; edge < graph.edges; edge++) priority[edge] = graph.weight[edge] * (1 + random.float());
    const byPriority = descendingOrder(priority, graph.edges);
    const sets = new DisjointSets(graph.size);
    for (let rank = 0; rank < graph.edges; rank++) {
      const edge = byPriority[rank];
      if (!sets.join(graph.from[edge], graph.to[edge])) this.order.push(edge);
    }
    this.isConnected = graph.edges - this.order.length === graph.size - 1;
  }

  proceed(): bool {
    if (this.drawn < 0) this.putAside();
    else this.draw(this.aside.at(this.drawn++));
    return this.drawn === this.aside.length || this.graph.size > this.mostNodes;
  }

  /** Its nodes are the faces, and its edges have the numbers of those that they cross. An absent edge is a loop. */
  dual(): Network {
    const graph = this.graph;
    const faceOf = this.planarity.faces();
    const from = ints(graph.edges);
    const to = ints(graph.edges);
    let faces = 0;
    for (let edge = 0; edge < graph.edges; edge++) {
      from[edge] = max(0, faceOf[2 * edge]);
      to[edge] = max(0, faceOf[2 * edge + 1]);
      faces = max(faces, 1 + max(from[edge], to[edge]));
    }
    return new Network(faces, graph.edges, from, to, graph.weight);
  }

  /** Puts aside the first edge that spoils planarity, which it finds by bisection. */
  private putAside(): void {
    let spoilt = this.order.length;
    if (this.isPlanarUpTo(spoilt)) {
      this.drawn = 0;
      return;
    }
    let planar = this.settled;
    while (spoilt - planar > 1) {
      const middle = (planar + spoilt) >> 1;
      if (this.isPlanarUpTo(middle)) planar = middle;
      else spoilt = middle;
    }
    for (; this.settled < spoilt; this.settled++) this.isPresent[this.order.at(this.settled)] = this.settled < planar;
    this.aside.push(this.order.at(planar));
  }

  private isPlanarUpTo(count: i32): bool {
    for (let rank = this.settled; rank < this.order.length; rank++) this.isPresent[this.order.at(rank)] = rank < count;
    return this.planarity.test(this.isPresent);
  }

  private draw(edge: i32): void {
    const graph = this.graph;
    const crossed = this.routeOf(edge);
    if (crossed && crossed.length <= MOST_CROSSINGS) {
      const edges = graph.edges + 2 * crossed.length;
      const from = resized(graph.from, edges);
      const to = resized(graph.to, edges);
      const weight = resized(graph.weight, edges);
      // Each crossing takes the far part off the crossed edge, and off the one that is drawn.
      for (let part = graph.edges; part < edges; part++) {
        const crossing = (part - graph.edges) >> 1;
        const whole = (part - graph.edges) & 1 ? edge : crossed.at(crossing);
        from[part] = graph.size + crossing;
        to[part] = to[whole];
        to[whole] = from[part];
        weight[part] = weight[whole];
      }
      this.graph = new Network(graph.size + crossed.length, edges, from, to, weight);
      this.isPresent = resized(this.isPresent, edges).fill(true, graph.edges);
      this.isPresent[edge] = true;
      this.planarity = new Planarity(this.graph);
    }
    const isPlanar = this.planarity.test(this.isPresent);
    assert(isPlanar);
  }

  /** The edges to cross, from the edge's far end to its near one: a shortest path in the dual. */
  private routeOf(edge: i32): List<i32> | null {
    const dual = this.dual();
    const frontier = new Frontier(dual.size);
    const arrivedBy = ints(dual.size, -1);
    const starts = this.facesAround(this.graph.from[edge], dual);
    const goals = this.facesAround(this.graph.to[edge], dual);
    for (let face = 0; face < dual.size; face++) if (starts[face]) frontier.lower(face, 0);
    while (!frontier.isEmpty()) {
      const face = frontier.takeNearest();
      if (goals[face]) return routeTo(face, arrivedBy, dual);
      for (let arc = dual.start[face]; arc < dual.start[face + 1]; arc++) {
        const length = frontier.distance[face] + 1 + dual.arcWeight[arc];
        if (length >= frontier.distance[dual.head[arc]]) continue;
        frontier.lower(dual.head[arc], length);
        arrivedBy[dual.head[arc]] = dual.edgeOf[arc];
      }
      spend(40);
    }
    return null;
  }

  private facesAround(node: i32, dual: Network): Flags {
    const graph = this.graph;
    const isAround = flags(dual.size);
    for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
      const edge = graph.edgeOf[arc];
      if (this.isPresent[edge]) isAround[dual.from[edge]] = isAround[dual.to[edge]] = true;
    }
    return isAround;
  }
}

function routeTo(goal: i32, arrivedBy: Ints, dual: Network): List<i32> {
  const route = new List<i32>();
  for (let face = goal; arrivedBy[face] >= 0; face = dual.otherEnd(arrivedBy[face], face)) route.push(arrivedBy[face]);
  return route;
}
