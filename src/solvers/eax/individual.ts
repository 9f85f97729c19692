import { costFunction, type Problem } from "../../instances/problem.js";
import { isFixed } from "../../tours/fixed-edges.js";
import { LOCKED } from "../../tours/linked-tour.js";
import { readLinks, writeLinks } from "../../tours/links.js";

/** A member of the population. A node's two neighbours lie in `link` in no particular order. */
export class Individual {
  readonly order: Int32Array;
  readonly position: Int32Array;
  readonly link: Int32Array;
  /** LOCKED for a fixed edge. */
  readonly linkCost: Float64Array;
  /** The larger of each node's two link costs. */
  readonly reach: Float64Array;
  cost: number;

  constructor(problem: Problem, tour: Int32Array) {
    const cost = costFunction(problem);
    this.order = new Int32Array(problem.size);
    this.position = new Int32Array(problem.size);
    this.link = writeLinks(tour);
    this.linkCost = new Float64Array(2 * problem.size);
    let total = 0;
    for (let a = 0; a < problem.size; a++) {
      const b = this.link[2 * a + 1];
      const length = cost(a, b);
      this.linkCost[2 * a + 1] = this.linkCost[2 * b] = isFixed(problem, a, b) ? LOCKED : length;
      total += length;
    }
    this.cost = total;
    this.reach = new Float64Array(problem.size);
    for (let node = 0; node < problem.size; node++) this.measureReach(node);
    this.renumber();
  }

  measureReach(node: number): void {
    this.reach[node] = Math.max(this.linkCost[2 * node], this.linkCost[2 * node + 1]);
  }

  /** Brings `order` and `position` in line with the links. */
  renumber(): void {
    const { order, position } = this;
    readLinks(this.link, order);
    for (let index = 0; index < order.length; index++) position[order[index]] = index;
  }
}
