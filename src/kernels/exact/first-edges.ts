import { Floats, floats, Ints, ints } from "../core/arrays";
import { Costs, EdgeSet, rowStart } from "./edges";
import { List } from "./support/lists";
import { Job, spend } from "./support/work";

const NEIGHBOURS: i32 = 4;

/** Lists all edges of the problem, and finds each node's nearest neighbours, with which the LP begins. */
export class FirstEdges extends Job {
  readonly edges: EdgeSet;
  private readonly nearest: Ints;
  private readonly nearestCost: Floats;
  private readonly fixed: List<i32> = new List<i32>();
  private node: i32 = 0;

  /** `links` has two slots a node, each a neighbour by a fixed edge or −1. */
  constructor(
    private readonly costs: Costs,
    private readonly links: Ints,
  ) {
    super();
    this.edges = new EdgeSet(costs.size, new StaticArray<u16>(costs.table.length), ints(0));
    this.nearest = ints(NEIGHBOURS * costs.size, -1);
    this.nearestCost = floats(NEIGHBOURS * costs.size).fill(Infinity);
  }

  proceed(): bool {
    const a = this.node++;
    const edges = this.edges;
    const table = this.costs.table;
    const nearestCost = this.nearestCost;
    let count = edges.start[a];
    for (let b = 0, row = rowStart(a); b < a; b++) {
      const cost = table[row + b];
      if (cost === Infinity) continue;
      if (this.links[2 * a] === b || this.links[2 * a + 1] === b) {
        this.fixed.push(a);
        this.fixed.push(b);
        continue;
      }
      edges.head[count++] = u16(b);
      if (cost < nearestCost[NEIGHBOURS * (a + 1) - 1]) this.offer(a, b, cost);
      if (cost < nearestCost[NEIGHBOURS * (b + 1) - 1]) this.offer(b, a, cost);
    }
    edges.start[a + 1] = count;
    spend(2 * a + 100);
    if (this.node < this.costs.size) return false;
    edges.fixed = this.fixed.toArray();
    return true;
  }

  /** The edges to the nearest neighbours and those of a tour, as pairs of nodes, some of them twice. */
  pairsWith(tour: Ints): List<i32> {
    const pairs = new List<i32>();
    for (let at = 0; at < this.nearest.length; at++) {
      if (this.nearest[at] < 0) continue;
      pairs.push(at / NEIGHBOURS);
      pairs.push(this.nearest[at]);
    }
    for (let at = 0; at < tour.length; at++) {
      pairs.push(tour[at]);
      pairs.push(tour[(at + 1) % tour.length]);
    }
    return pairs;
  }

  private offer(node: i32, other: i32, cost: f64): void {
    let hole = NEIGHBOURS * (node + 1) - 1;
    for (; hole > NEIGHBOURS * node && this.nearestCost[hole - 1] > cost; hole--) {
      this.nearest[hole] = this.nearest[hole - 1];
      this.nearestCost[hole] = this.nearestCost[hole - 1];
    }
    this.nearest[hole] = other;
    this.nearestCost[hole] = cost;
  }
}
