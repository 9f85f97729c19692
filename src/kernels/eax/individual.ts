import { Floats, floats, Ints, ints } from "../core/arrays";
import { LOCKED, Problem } from "../problem/problem";
import { writeLinks } from "../tours/links";

/** A member of the population: a tour as links, with their costs, and as an order. */
export class Individual {
  readonly order: Ints;
  readonly position: Ints;
  readonly link: Ints;
  /** LOCKED for a fixed edge. */
  readonly linkCost: Floats;
  cost: f64 = 0;

  constructor(problem: Problem, tour: Ints) {
    const link = writeLinks(tour, ints(2 * problem.size));
    const linkCost = floats(2 * problem.size);
    let total: f64 = 0;
    for (let a = 0; a < problem.size; a++) {
      const b = link[2 * a + 1];
      const length = problem.cost(a, b);
      linkCost[2 * a + 1] = problem.isFixed(a, b) ? LOCKED : length;
      linkCost[2 * b] = linkCost[2 * a + 1];
      total += length;
    }
    this.order = ints(problem.size);
    this.position = ints(problem.size);
    this.link = link;
    this.linkCost = linkCost;
    this.cost = total;
    this.renumber();
  }

  /** Brings `order` and `position` in line with the links. Two walks from node 0, one each way, hide each other's waits. */
  renumber(): void {
    const order = this.order;
    const position = this.position;
    const link = this.link;
    let ahead = link[1];
    let behind = link[0];
    let beforeAhead = 0;
    let beforeBehind = 0;
    for (let up = 1, down = order.length - 1; up <= down; up++, down--) {
      order[up] = ahead;
      order[down] = behind;
      position[ahead] = up;
      position[behind] = down;
      const nextAhead = link[2 * ahead] ^ link[2 * ahead + 1] ^ beforeAhead;
      const nextBehind = link[2 * behind] ^ link[2 * behind + 1] ^ beforeBehind;
      beforeAhead = ahead;
      beforeBehind = behind;
      ahead = nextAhead;
      behind = nextBehind;
    }
  }
}
