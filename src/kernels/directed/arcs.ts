import { Floats, floats, Ints, ints } from "../core/arrays";
import { Shortlist } from "../core/shortlist";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { Problem } from "../problem/problem";

const LISTED = 20;
/** A stop's potential is the mean of so many of its cheapest arcs. */
const IN_POTENTIAL = 4;

/**
 * A problem as a matrix of arcs between stops. A stop is a node, or a run of fixed edges in one direction: in a doubled
 * matrix, a city. Each row and column is lowered by a potential, which changes all tours alike. An arc is then cheap if
 * it is cheap for both its ends, so that a remote stop is on its neighbours' lists too. Its task is to set them up.
 */
export class Arcs extends Task {
  readonly size: i32;
  /** The length of each stop's lists: of the cheapest to go to, and of the cheapest to come from. */
  readonly listed: i32;
  readonly onward: Ints;
  readonly backward: Ints;
  /** What a tour of the problem costs more than its arcs. */
  offset: f64 = 0;
  private readonly matrix: Floats;
  /** Stop s is the nodes from first[s] up to first[s + 1]. */
  private readonly first: Ints;
  private readonly inPotential: Shortlist = new Shortlist(IN_POTENTIAL);
  private readonly inList: Shortlist;
  private dearest: f64 = 0;
  private linesDone: i32 = 0;
  /** One to measure the arcs, some to lower the rows and the columns in turn, and one each to list them. */
  private readonly passes: i32;

  /**
   * `nodes` is a tour that does not start within a run of fixed edges. The nodes' whole penalties are the first
   * potentials, and rows and columns are then lowered so many times each.
   */
  constructor(
    private readonly problem: Problem,
    private readonly nodes: Ints,
    private readonly penalty: Floats,
    lowerings: i32,
  ) {
    super();
    const first = ints(nodes.length + 1);
    let size = 0;
    for (let index = 1; index <= nodes.length; index++) {
      if (index === nodes.length || !problem.isFixed(nodes[index - 1], nodes[index])) first[++size] = index;
    }
    const listed = min(LISTED, size - 1);
    this.size = size;
    this.passes = 3 + 2 * lowerings;
    this.first = first;
    this.listed = listed;
    this.matrix = floats(size * size);
    this.onward = ints(size * listed);
    this.backward = ints(size * listed);
    this.inList = new Shortlist(listed);
  }

  @inline
  cost(from: i32, to: i32): f64 {
    return this.matrix[from * this.size + to];
  }

  toNodes(stops: Ints): Ints {
    const tour = ints(this.nodes.length);
    for (let index = 0, count = 0; index < stops.length; index++) {
      for (let at = this.first[stops[index]]; at < this.first[stops[index] + 1]; at++) tour[count++] = this.nodes[at];
    }
    return tour;
  }

  toStops(tour: Ints): Ints {
    const placeOf = ints(tour.length);
    for (let index = 0; index < tour.length; index++) placeOf[tour[index]] = index;
    const stopAt = ints(tour.length, -1);
    let isForwards = true;
    for (let stop = 0; stop < this.size; stop++) {
      const at = this.first[stop];
      const place = placeOf[this.nodes[at]];
      stopAt[place] = stop;
      if (this.first[stop + 1] > at + 1) isForwards = tour[(place + 1) % tour.length] === this.nodes[at + 1];
    }
    const stops = ints(this.size);
    for (let index = 0, count = 0; index < tour.length; index++) {
      if (stopAt[index] >= 0) stops[count++] = stopAt[index];
    }
    return isForwards ? stops : stops.reverse();
  }

  advance(): bool {
    const size = this.size;
    for (let work = 0; this.linesDone < this.passes * size; this.linesDone++, work += size) {
      if (work > STEP_OPERATIONS) return false;
      const pass = this.linesDone / size;
      const line = this.linesDone % size;
      // After the first pass, rows and columns take turns. They differ in the strides between and along them.
      const between = pass & 1 ? size : 1;
      const along = pass & 1 ? 1 : size;
      if (pass === 0) this.measureRow(line);
      else if (pass < this.passes - 2) this.lower(line, between, along);
      else this.list(line, between, along, pass & 1 ? this.onward : this.backward);
      countOperations(size);
    }
    return true;
  }

  private measureRow(from: i32): void {
    const first = this.first;
    for (let at = first[from] + 1; at < first[from + 1]; at++) {
      this.offset += this.problem.cost(this.nodes[at - 1], this.nodes[at]);
    }
    const exit = this.nodes[first[from + 1] - 1];
    this.offset -= this.penalty[exit] + this.penalty[this.nodes[first[from]]];
    for (let to = 0; to < this.size; to++) {
      const entry = this.nodes[first[to]];
      const cost = from === to ? 0 : this.problem.cost(exit, entry) + this.penalty[exit] + this.penalty[entry];
      this.matrix[from * this.size + to] = cost;
      if (cost > this.dearest) this.dearest = cost;
    }
  }

  private offerLine(line: i32, between: i32, along: i32, cheapest: Shortlist): void {
    for (let other = 0; other < this.size; other++) {
      if (other !== line) cheapest.offer(other, this.matrix[line * between + other * along]);
    }
  }

  /** Arcs from half the dearest up do not count, since they may stand for forbidden legs. */
  private lower(line: i32, between: i32, along: i32): void {
    const cheapest = this.inPotential;
    cheapest.clear(this.dearest / 2);
    this.offerLine(line, between, along, cheapest);
    let total: f64 = 0;
    for (let rank = 0; rank < cheapest.count; rank++) total += cheapest.keys[rank];
    const potential = floor(total / max(1, cheapest.count));
    for (let other = 0; other < this.size; other++) this.matrix[line * between + other * along] -= potential;
    this.offset += potential;
  }

  private list(line: i32, between: i32, along: i32, lists: Ints): void {
    const cheapest = this.inList;
    cheapest.clear();
    this.offerLine(line, between, along, cheapest);
    for (let rank = 0; rank < this.listed; rank++) lists[line * this.listed + rank] = cheapest.items[rank];
  }
}
