import { Ints, ints } from "../core/arrays";
import { Arcs } from "./arcs";

/** A directed tour over stops, both as an order and as links. Whoever changes the one brings the other up to date. */
export class Route {
  readonly position: Ints;
  readonly next: Ints;
  readonly previous: Ints;
  cost: f64 = 0;

  constructor(
    private readonly arcs: Arcs,
    readonly order: Ints,
  ) {
    this.position = ints(order.length);
    this.next = ints(order.length);
    this.previous = ints(order.length);
    this.relink();
  }

  @inline
  link(from: i32, to: i32): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  /** From the order. */
  relink(): void {
    const order = this.order;
    let cost: f64 = 0;
    for (let index = 0, before = order[order.length - 1]; index < order.length; before = order[index++]) {
      this.position[order[index]] = index;
      this.link(before, order[index]);
      cost += this.arcs.cost(before, order[index]);
    }
    this.cost = cost;
  }
}

/** Writes the order in which the links lead from a stop to all others. */
export function follow(next: Ints, start: i32, order: Ints): Ints {
  for (let index = 0, stop = start; index < order.length; index++, stop = next[stop]) order[index] = stop;
  return order;
}
