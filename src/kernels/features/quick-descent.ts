import { Ints, resized } from "../core/arrays";
import { Graph } from "../core/graph";
import { NodeQueue } from "../core/node-queue";
import { Problem } from "../problem/problem";
import { ArrayOrder } from "../tours/array-order";

/** How many cities are tried as the new end of a long edge. */
const FAR_TRIES = 200;
const FORWARDS = 1;
const BACKWARDS = -1;

/**
 * Descent by 2-opt moves and moves of one city, on a problem with no fixed edges. The diversity features are defined by
 * its tours, so it stays apart from the solvers' local search, which is free to change.
 */
export class QuickDescent {
  private readonly order: ArrayOrder;
  private readonly active: NodeQueue;

  constructor(
    private readonly problem: Problem,
    private readonly neighbours: Graph,
  ) {
    this.order = new ArrayOrder(problem.size);
    this.active = new NodeQueue(problem.size);
  }

  optimise(tour: Ints): Ints {
    this.order.load(tour);
    for (let index = 0; index < tour.length; index++) this.active.push(tour[index]);
    while (this.active.waiting > 0) {
      const city = this.active.pop();
      this.improve(city, FORWARDS);
      this.improve(city, BACKWARDS);
    }
    return resized(this.order.nodeAt, tour.length);
  }

  private improve(a: i32, step: i32): void {
    const node = this.neighbours.node;
    const end = this.neighbours.start[a + 1];
    const b = this.beside(a, step);
    for (let arc = this.neighbours.start[a]; arc < end; arc++) {
      if (node[arc] === b || this.tryMove(a, b, node[arc], step)) return;
    }
    const length = this.cost(a, b);
    if (length <= 1.5 * this.cost(a, node[end - 1])) return;
    // Neighbours alone cannot undo a walk's long jumps, which would then pass for edges that good tours need.
    const stride = (this.problem.size + FAR_TRIES - 1) / FAR_TRIES;
    for (let c = a % stride; c < this.problem.size; c += stride) {
      if (!this.problem.mayCostBelow(a, c, length)) continue;
      if (this.cost(a, c) < length && c !== a && this.tryMove(a, b, c, step)) return;
    }
  }

  /** Tries to replace the edge (a, b) by (a, c), in the tour a b … before c d. */
  private tryMove(a: i32, b: i32, c: i32, step: i32): bool {
    const d = this.beside(c, step);
    if (d === a) return false;
    const gain = this.cost(a, b) - this.cost(a, c) + this.cost(c, d);
    const before = this.beside(c, -step);
    const flipGains = gain > this.cost(b, d);
    if (!flipGains && gain + this.cost(before, c) <= this.cost(before, d) + this.cost(c, b)) return false;
    this.flip(a, b, c, d);
    // The second flip leaves c alone between a and b.
    if (!flipGains) this.flip(c, before, b, d);
    return true;
  }

  /** Turns a b … c d into a c … b d, in either direction. */
  private flip(a: i32, b: i32, c: i32, d: i32): void {
    const positionOf = this.order.positionOf;
    if (this.beside(a, FORWARDS) === b) this.order.reverse(positionOf[b], positionOf[c]);
    else this.order.reverse(positionOf[c], positionOf[b]);
    this.active.push(a);
    this.active.push(b);
    this.active.push(c);
    this.active.push(d);
  }

  private beside(city: i32, step: i32): i32 {
    const size = this.problem.size;
    const position = this.order.positionOf[city] + step;
    return this.order.nodeAt[position < 0 ? size - 1 : position === size ? 0 : position];
  }

  private cost(a: i32, b: i32): f64 {
    return this.problem.cost(a, b);
  }
}
