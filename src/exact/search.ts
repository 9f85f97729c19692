import type { Steps } from "../core/steps.js";
import { costFunction, type Problem, tourCost } from "../instances/problem.js";
import { isValidTour } from "../instances/valid-tour.js";
import { Machine } from "./kernels.js";

/** The search's link to whoever runs it. */
export interface Partner {
  /** The best tour known, over the problem's nodes. It is read between steps, and may be poor, but must be valid. */
  best(): Int32Array;
  /** Hears of each tour that the search finds which is better than any before. */
  onTour?(tour: Int32Array, cost: number): void;
  /** Hears of each rise of the lower bound, a whole cost. The last is the optimum. */
  onBound?(bound: number): void;
}

/** Costs are copied in steps of so many, each of which takes about this effort. */
const COSTS_PER_STEP = 60_000;
const EFFORT_PER_COST = 0.15;
/** The LP stops this far beyond the cost that it has to exceed, since its duals are then rounded. */
const MARGIN = 0.01;
/** A solve that takes this many pivots for each node has begun to cycle. Its duals still give a bound. */
const MOST_PIVOTS_PER_NODE = 1000;

/** What the parts of branch and cut share: the kernels with the problem in them, the best tour and the bound. */
export class Search {
  readonly machine = new Machine();
  readonly kernels = this.machine.kernels;
  tour: Int32Array = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  private bound = Number.NEGATIVE_INFINITY;
  private readonly lastSeen: Int32Array;

  /** With `keepsTies`, it looks for tours as good as the best, and else for better ones. */
  constructor(
    readonly problem: Problem,
    private readonly partner: Partner,
    private readonly keepsTies = false,
  ) {
    this.lastSeen = new Int32Array(problem.size).fill(-1);
    this.readBest();
  }

  /** Only tours of at most this cost are of interest. */
  get mostCost(): number {
    return this.keepsTies ? this.cost : this.cost - 1;
  }

  /** The value at which an LP is cut off. */
  get cutoff(): number {
    return this.mostCost + Math.max(MARGIN, 4 * Number.EPSILON * this.cost);
  }

  /** Copies the costs, and sets up the first LP. */
  *load(): Steps {
    const { problem, machine, kernels } = this;
    const { size, kind, fixed = new Int32Array(2 * size).fill(-1) } = problem;
    const table = kernels.setProblem(size, kind === "asymmetric", machine.write(fixed));
    const costs = machine.view(Float64Array, table);
    for (let node = 1, copied = 0; node < size; node++) {
      copyCosts(problem, node, costs.subarray((node * (node - 1)) / 2));
      copied += node;
      if (copied < COSTS_PER_STEP) continue;
      yield copied * EFFORT_PER_COST;
      copied = 0;
    }
    kernels.startEdges();
    yield* machine.finish();
    this.readBest();
    kernels.buildRoot(machine.write(this.tour));
  }

  /** Solves the LP, by default only as far as the cutoff, and gives the outcome. */
  *solve(isLimited = true): Steps<number> {
    this.readBest();
    // Even without a limit, an infeasible LP needs a value for its duals to reach.
    const cutoff = isLimited ? this.cutoff : 2 * this.cutoff + 2;
    this.kernels.startSolving(cutoff, MOST_PIVOTS_PER_NODE * this.problem.size);
    yield* this.machine.finish();
    return this.kernels.outcome();
  }

  /** Makes a tour of the LP's solution, and says whether it is the new best. */
  *round(): Steps<boolean> {
    const { machine, kernels } = this;
    kernels.startRounding();
    yield* machine.finish();
    this.readBest();
    if (kernels.roundedCost() >= this.cost) return false;
    const tour = machine.view(Int32Array, kernels.roundedTour()).slice();
    this.adopt(tour);
    this.partner.onTour?.(tour, this.cost);
    return true;
  }

  raiseBound(bound: number): void {
    const proven = Math.min(bound, this.cost);
    if (proven <= this.bound) return;
    this.bound = proven;
    this.partner.onBound?.(proven);
  }

  readBest(): void {
    const tour = this.partner.best();
    const { lastSeen } = this;
    let same = 0;
    while (same < tour.length && tour[same] === lastSeen[same]) same++;
    if (same === lastSeen.length) return;
    this.adopt(tour);
    lastSeen.set(tour);
  }

  private adopt(tour: Int32Array): void {
    if (!isValidTour(this.problem, tour)) throw new Error("branch and cut was given a tour that is not valid");
    const cost = tourCost(this.problem, tour);
    if (cost < this.cost) [this.tour, this.cost] = [tour.slice(), cost];
  }
}

/** The costs from a node to those before it. An asymmetric problem has edges only from departures to arrivals. */
function copyCosts(problem: Problem, node: number, row: Float64Array): void {
  const { geometry } = problem;
  if (problem.kind === "asymmetric" && geometry.metric === "EXPLICIT") {
    const city = node - geometry.size;
    row.fill(Number.POSITIVE_INFINITY, 0, node);
    if (city < 0) return;
    row.set(geometry.matrix.subarray(city * geometry.size, (city + 1) * geometry.size));
    row[city] = 0;
    return;
  }
  const cost = costFunction(problem);
  for (let other = 0; other < node; other++) row[other] = cost(node, other);
}
