import { Flags, flags, floats, Ints, ints } from "../../core/arrays";
import { DisjointSets } from "../../core/disjoint-sets";
import { Random } from "../../core/random";
import { descendingOrder, List } from "../support/lists";
import { Network } from "../support/network";
import { Job } from "../support/work";
import { Planarity } from "./planarity";

/** A maximal planar subgraph of a graph, and its dual. It keeps the heavy edges, with some luck, so that tries differ. */
export class PlanarPart extends Job {
  readonly isPresent: Flags;
  readonly isConnected: bool;
  private readonly planarity: Planarity;
  /** The edges outside a spanning tree, the heaviest first. Those before `settled` are kept or dropped for good. */
  private readonly order: List<i32> = new List<i32>();
  private settled: i32 = 0;

  constructor(
    private readonly graph: Network,
    random: Random,
  ) {
    super();
    this.isPresent = flags(graph.edges).fill(true);
    this.planarity = new Planarity(graph);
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

  /** Drops the first edge that spoils planarity, which it finds by bisection. */
  proceed(): bool {
    let spoilt = this.order.length;
    if (this.isPlanarUpTo(spoilt)) return true;
    let planar = this.settled;
    while (spoilt - planar > 1) {
      const middle = (planar + spoilt) >> 1;
      if (this.isPlanarUpTo(middle)) planar = middle;
      else spoilt = middle;
    }
    for (; this.settled < spoilt; this.settled++) this.isPresent[this.order.at(this.settled)] = this.settled < planar;
    return false;
  }

  /** Its nodes are the faces, and its edges have the numbers of those that they cross. An absent edge is a loop. */
  dual(): Network {
    const graph = this.graph;
    const faceOf: Ints = this.planarity.faces();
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

  private isPlanarUpTo(count: i32): bool {
    for (let rank = this.settled; rank < this.order.length; rank++) this.isPresent[this.order.at(rank)] = rank < count;
    return this.planarity.test(this.isPresent);
  }
}
