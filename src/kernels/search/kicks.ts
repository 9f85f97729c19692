import { Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { LOCKED } from "../problem/problem";
import { LocalSearch } from "./local-search";

const BRIDGE_EDGES = 4;

/**
 * Chained Lin–Kernighan (Martin, Otto and Felten 1991; Applegate, Cook and Rohe 2003): a double bridge among nearby
 * nodes, a descent from its ends, and back if the tour is then longer. A kick touches only its surroundings.
 *
 *     … a ╳ a′ … b ╳ b′ … c ╳ c′ … d ╳ d′ …    becomes    … a c′ … d b′ … c a′ … b d′ …
 */
export class Kicks {
  /** The slots of the links that hold the edges to remove, in the order of the tour. */
  private readonly slots: Ints = ints(BRIDGE_EDGES);
  private readonly t: Ints = ints(2 * BRIDGE_EDGES);

  constructor(
    private readonly search: LocalSearch,
    private readonly neighbours: Graph,
    private readonly random: Random,
  ) {}

  /** Kicks a local optimum at a node. The other three are each a random walk of `reach` steps further on. */
  kickAt(first: i32, reach: i32): void {
    const search = this.search;
    const before = search.cost;
    this.chooseEdges(first, reach);
    if (!this.makeDoubleBridge()) return;
    while (search.active.waiting > 0) search.improveNext();
    if (search.cost > before) {
      search.tour.undoTo(0);
      search.cost = before;
    }
    search.tour.commit();
  }

  private chooseEdges(first: i32, reach: i32): void {
    const tour = this.search.tour;
    const slots = this.slots;
    for (let edge = 0, node = first; edge < BRIDGE_EDGES; edge++) {
      if (edge > 0) node = this.wander(node, reach);
      const slot = this.freeEdgeAt(node);
      let place = edge;
      for (; place > 0 && tour.position(slots[place - 1] >> 1) > tour.position(slot >> 1); place--) {
        slots[place] = slots[place - 1];
      }
      slots[place] = slot;
    }
  }

  private wander(from: i32, steps: i32): i32 {
    const start = this.neighbours.start;
    let node = from;
    for (let step = 0; step < steps; step++) {
      const listed = start[node + 1] - start[node];
      // A depot has no list: it is next to every node.
      node = listed > 0 ? this.neighbours.node[start[node] + this.random.int(listed)] : this.random.int(node);
    }
    return node;
  }

  /** The edge to the node's successor or, if that is fixed, from its predecessor, as the slot of its earlier end. */
  private freeEdgeAt(node: i32): i32 {
    const slot = this.forwardSlot(node);
    return this.search.tour.linkCost[slot] === LOCKED ? this.forwardSlot(this.search.tour.link[slot ^ 1]) : slot;
  }

  private forwardSlot(node: i32): i32 {
    const tour = this.search.tour;
    return 2 * node + i32(!tour.precedes(node, tour.link[2 * node]));
  }

  /** False if an edge was drawn twice or is fixed. */
  private makeDoubleBridge(): bool {
    const search = this.search;
    const t = this.t;
    let loss: f64 = 0;
    for (let edge = 0; edge < BRIDGE_EDGES; edge++) {
      // The edges at a and c form one alternating cycle, and those at b and d the other.
      const slot = this.slots[(edge >> 1) + 2 * (edge & 1)];
      t[2 * edge] = slot >> 1;
      t[2 * edge + 1] = search.tour.link[slot];
      loss -= search.tour.linkCost[slot];
    }
    if (loss === Infinity || !search.exchange.make(t, BRIDGE_EDGES, 2)) return false;
    for (let edge = 0; edge < BRIDGE_EDGES; edge++) loss += search.tour.cost(t[2 * edge + 1], t[2 * (edge ^ 1)]);
    search.cost += loss;
    for (let index = 0; index < t.length; index++) search.active.push(t[index]);
    return true;
  }
}
