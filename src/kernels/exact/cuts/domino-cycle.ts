import { Flags, flags, Ints, ints } from "../../core/arrays";
import { List } from "../support/lists";
import { Network } from "../support/network";
import { spend } from "../support/work";
import { halvesJoined, IN_HANDLE, inFirstHalf, inSecondHalf, Labels, MOST_DOMINOES } from "./cut";
import { Dominoes } from "./dominoes";
import { PlanarDrawing } from "./planar-drawing";

type Masks = StaticArray<u32>;

/**
 * Turns a cycle of edges and dominoes in the planar dual into the sets of its cut. A cycle in the dual is a cut in the
 * graph, whose sides are found by counting crossings along a spanning tree. A domino's three paths make two such
 * cycles, and the sides of those tell its three regions apart.
 */
export class DominoCycle {
  /** A spanning tree of the drawing, with parents before their children. */
  private readonly order: Ints;
  private readonly parentEdge: Ints;
  /** How many of the problem's nodes each node stands for. */
  private readonly members: Ints;
  private readonly isOnCycle: Flags;
  /** By edge, a bit for each domino whose first or second cycle crosses it. */
  private readonly first: Masks;
  private readonly second: Masks;
  private readonly graph: Network;
  /** Of the dominoes in the cycle. */
  count: i32 = 0;

  constructor(
    drawing: PlanarDrawing,
    private readonly dominoes: Dominoes,
    nodeOf: Ints,
  ) {
    const graph = drawing.graph;
    this.graph = graph;
    const order = ints(graph.size);
    const parentEdge = ints(graph.size, -1);
    for (let rank = 0, count = 1; rank < count; rank++) {
      for (let arc = graph.start[order[rank]]; arc < graph.start[order[rank] + 1]; arc++) {
        const next = graph.head[arc];
        if (!drawing.isPresent[graph.edgeOf[arc]] || next === 0 || parentEdge[next] >= 0) continue;
        parentEdge[next] = graph.edgeOf[arc];
        order[count++] = next;
      }
    }
    const members = ints(graph.size);
    for (let node = 0; node < nodeOf.length; node++) members[nodeOf[node]]++;
    this.order = order;
    this.parentEdge = parentEdge;
    this.members = members;
    this.isOnCycle = flags(graph.edges);
    this.first = new StaticArray<u32>(graph.edges);
    this.second = new StaticArray<u32>(graph.edges);
  }

  /** Takes a cycle of links, unless it has too few dominoes or too many. */
  load(cycle: List<i32>): bool {
    const dominoes = this.dominoes;
    this.isOnCycle.fill(false);
    this.first.fill(0);
    this.second.fill(0);
    this.count = 0;
    for (let index = 0; index < cycle.length; index++) {
      const link = cycle.at(index);
      if (link < this.graph.edges) {
        this.isOnCycle[link] = true;
        continue;
      }
      for (let at = dominoes.pathStart.at(link); at < dominoes.pathStart.at(link + 1); at++) {
        const entry = dominoes.pathEdges.at(at);
        this.first[entry >> 2] ^= (entry & 1) << this.count;
        this.second[entry >> 2] ^= ((entry >> 1) & 1) << this.count;
      }
      this.count++;
    }
    return this.count >= 3 && this.count <= MOST_DOMINOES;
  }

  labels(): Labels {
    const graph = this.graph;
    const labels = new StaticArray<u64>(graph.size);
    const first = this.sidesOf(this.first);
    const second = this.sidesOf(this.second);
    for (let domino = 0; domino < this.count; domino++) this.labelHalves(domino, first, second, labels);
    // The handle's boundary is the cycle, with each domino replaced by the path between its halves.
    for (let rank = 1; rank < graph.size; rank++) {
      const node = this.order[rank];
      const edge = this.parentEdge[node];
      const parent = labels[graph.otherEnd(edge, node)];
      const crosses = (i32(this.isOnCycle[edge]) + halvesJoined(labels[node], parent)) & 1;
      labels[node] |= (parent & IN_HANDLE) ^ (crosses ? IN_HANDLE : 0);
    }
    spend(graph.size * (12 + 4 * this.count));
    return labels;
  }

  private sidesOf(crossing: Masks): Masks {
    const graph = this.graph;
    const sides = new StaticArray<u32>(graph.size);
    for (let rank = 1; rank < graph.size; rank++) {
      const node = this.order[rank];
      sides[node] = sides[graph.otherEnd(this.parentEdge[node], node)] ^ crossing[this.parentEdge[node]];
    }
    return sides;
  }

  /** Any two of the three regions give the same inequality, so the largest is left out. */
  private labelHalves(domino: i32, first: Masks, second: Masks, labels: Labels): void {
    const sizes = ints(4);
    for (let node = 0; node < labels.length; node++)
      sizes[regionOf(first[node], second[node], domino)] += this.members[node];
    let largest = 0;
    for (let region = 1; region < 4; region++) if (sizes[region] > sizes[largest]) largest = region;
    const halfOf = new StaticArray<u64>(4);
    for (let region = 0, halves = 0; region < 4; region++) {
      if (region === largest || sizes[region] === 0) continue;
      halfOf[region] = halves++ === 0 ? inFirstHalf(domino) : inSecondHalf(domino);
    }
    for (let node = 0; node < labels.length; node++)
      labels[node] |= halfOf[regionOf(first[node], second[node], domino)];
  }
}

function regionOf(first: u32, second: u32, domino: i32): i32 {
  return ((first >> domino) & 1) + 2 * ((second >> domino) & 1);
}
