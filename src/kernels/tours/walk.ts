import { Flags, flags, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { NO_NODE, Problem } from "../problem/problem";

/**
 * Builds a tour node by node. It follows fixed edges, then `choose`, and otherwise goes on to the next open node of a
 * given order, so every tour that it builds is valid.
 */
export class Walk {
  /** The nodes that are not yet visited, and may be entered over a free edge. */
  protected readonly isOpen: Flags;
  private readonly place: Ints;
  /** skip[p] is a later place in the order, with no open node in between. */
  private readonly skip: Ints;

  constructor(protected readonly problem: Problem) {
    this.isOpen = flags(problem.size);
    this.place = ints(problem.size);
    this.skip = ints(problem.size);
  }

  /** The tour that starts at `order[first]`. */
  along(order: Ints, first: i32): Ints {
    const size = order.length;
    const tour = ints(size);
    // With no entry at all, the fixed edges are the whole tour.
    tour[0] = this.openAll(order) > 0 ? this.nextOpen(order, first) : 0;
    for (let index = 1; index < size; index++) {
      const node = tour[index - 1];
      this.isOpen[node] = false;
      let next = this.fixedSuccessor(node, index > 1 ? tour[index - 2] : NO_NODE);
      if (next === NO_NODE) next = this.choose(node);
      if (next === NO_NODE) next = this.nextOpen(order, this.place[node]);
      tour[index] = next;
    }
    return tour;
  }

  /** An open node to go to, or NO_NODE to pass. */
  protected choose(_from: i32): i32 {
    return NO_NODE;
  }

  private openAll(order: Ints): i32 {
    let entries = 0;
    for (let index = 0; index < order.length; index++) {
      this.place[order[index]] = index;
      this.skip[index] = index + 1 < order.length ? index + 1 : 0;
      this.isOpen[index] = this.problem.isEntry(index);
      entries += i32(this.isOpen[index]);
    }
    return entries;
  }

  @inline
  private fixedSuccessor(node: i32, previous: i32): i32 {
    const fixed = this.problem.fixed;
    if (fixed.length === 0) return NO_NODE;
    return fixed[fixed[2 * node] === previous ? 2 * node + 1 : 2 * node];
  }

  private nextOpen(order: Ints, from: i32): i32 {
    const skip = this.skip;
    let found = from;
    while (!this.isOpen[order[found]]) found = skip[found];
    for (let index = from; index !== found; ) {
      const next = skip[index];
      skip[index] = found;
      index = next;
    }
    return order[found];
  }
}

/** Goes to the nearest open neighbour, passing over each with the chance `noise`. */
export class NeighbourWalk extends Walk {
  constructor(
    problem: Problem,
    private readonly neighbours: Graph,
    private readonly noise: f64,
    private readonly random: Random,
  ) {
    super(problem);
  }

  protected choose(from: i32): i32 {
    const node = this.neighbours.node;
    const end = this.neighbours.start[from + 1];
    let chosen = NO_NODE;
    for (let arc = this.neighbours.start[from]; arc < end; arc++) {
      if (!this.isOpen[node[arc]]) continue;
      chosen = node[arc];
      if (this.random.float() >= this.noise) break;
    }
    return chosen;
  }
}

/** Goes to the nearest of all open nodes, which takes quadratic time. */
export class NearestWalk extends Walk {
  protected choose(from: i32): i32 {
    const problem = this.problem;
    let nearest = NO_NODE;
    let least: f64 = Infinity;
    for (let node = 0; node < problem.cities; node++) {
      if (!this.isOpen[node]) continue;
      const cost = problem.cost(from, node);
      if (cost >= least) continue;
      least = cost;
      nearest = node;
    }
    return nearest;
  }
}

/** The valid tour closest in spirit to an order of the nodes that may ignore the fixed edges. */
export function keepFixedEdges(problem: Problem, order: Ints): Ints {
  return problem.fixed.length > 0 ? new Walk(problem).along(order, 0) : order;
}
