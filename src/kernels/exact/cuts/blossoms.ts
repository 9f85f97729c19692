import { floats, Ints, identity } from "../../core/arrays";
import { DisjointSets } from "../../core/disjoint-sets";
import { descendingOrder, List } from "../support/lists";
import { Job, spend } from "../support/work";
import { IN_HANDLE, inFirstHalf, inSecondHalf, MOST_DOMINOES } from "./cut";
import { Harvest, LEAST_VIOLATION } from "./harvest";
import { EPSILON, Shrunk } from "./shrunk";

/**
 * Finds blossoms, which in a shrunk graph are combs. A handle's best teeth are its edges above ½, made odd in number,
 * and the blossom is violated if min(x, 1 − x) sums to less than 1 around it (Letchford, Reinelt and Theis 2008). The
 * handles tried are the components that form as edges are added by falling min(x, 1 − x).
 */
export class Blossoms extends Job {
  private readonly order: Ints;
  private readonly sets: DisjointSets;
  /** The nodes of a component form a ring. */
  private readonly nextMember: Ints;
  private readonly teeth: List<i32> = new List<i32>();
  private done: i32 = 0;

  constructor(
    private readonly harvest: Harvest,
    private readonly shrunk: Shrunk,
  ) {
    super();
    const graph = shrunk.graph;
    const doubt = floats(graph.edges);
    for (let edge = 0; edge < graph.edges; edge++) doubt[edge] = min(graph.weight[edge], 1 - graph.weight[edge]);
    this.order = descendingOrder(doubt, graph.edges);
    this.sets = new DisjointSets(graph.size);
    this.nextMember = identity(graph.size);
  }

  proceed(): bool {
    const graph = this.shrunk.graph;
    if (this.done === graph.edges) return true;
    const edge = this.order[this.done++];
    if (graph.weight[edge] > 1 - EPSILON) return true;
    const u = graph.from[edge];
    const v = graph.to[edge];
    if (!this.sets.join(u, v)) return false;
    const afterU = this.nextMember[u];
    this.nextMember[u] = this.nextMember[v];
    this.nextMember[v] = afterU;
    if (this.chooseTeeth(u)) this.offer(u);
    return false;
  }

  /** Whether the component of this node is the handle of a violated blossom. */
  private chooseTeeth(first: i32): bool {
    const graph = this.shrunk.graph;
    const teeth = this.teeth;
    const root = this.sets.find(first);
    let slack = 0.0;
    let nearestHalf = -1;
    let leastChange = Infinity;
    let node = first;
    teeth.length = 0;
    do {
      for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
        if (this.sets.find(graph.head[arc]) === root) continue;
        const value = graph.arcWeight[arc];
        slack += min(value, 1 - value);
        if (value > 0.5) teeth.push(graph.edgeOf[arc]);
        if (abs(1 - 2 * value) >= leastChange) continue;
        leastChange = abs(1 - 2 * value);
        nearestHalf = graph.edgeOf[arc];
      }
      spend(30);
      node = this.nextMember[node];
    } while (node !== first && slack < 1);
    if (teeth.length % 2 === 0 && nearestHalf >= 0) {
      slack += leastChange;
      if (graph.weight[nearestHalf] <= 0.5) teeth.push(nearestHalf);
      else teeth.items[teeth.items.indexOf(nearestHalf)] = teeth.at(--teeth.length);
    }
    return slack < 1 - LEAST_VIOLATION && teeth.length >= 3 && teeth.length <= MOST_DOMINOES;
  }

  private offer(first: i32): void {
    const graph = this.shrunk.graph;
    const labels = new StaticArray<u64>(graph.size);
    for (let node = first; labels[node] === 0; node = this.nextMember[node]) labels[node] = IN_HANDLE;
    for (let tooth = 0; tooth < this.teeth.length; tooth++) {
      labels[graph.from[this.teeth.at(tooth)]] |= inFirstHalf(tooth);
      labels[graph.to[this.teeth.at(tooth)]] |= inSecondHalf(tooth);
    }
    this.harvest.offer(this.harvest.expanded(this.shrunk, labels, this.teeth.length));
  }
}
