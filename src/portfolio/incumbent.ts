import { tourLength } from "../instances/distance.js";
import type { Instance } from "../instances/instance.js";
import { tourCost } from "../instances/problem.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { isValidTour } from "../instances/valid-tour.js";

/** The same edges summed in another order can differ in their last digits. */
const RELATIVE_TOLERANCE = 1e-12;

const SAFETY = 1e-6;

export const reaches = (length: number, target: number): boolean =>
  length <= target + (Number.isInteger(length) ? 0 : RELATIVE_TOLERANCE * Math.abs(target));

/** A tour as the instance's cities, and its length in the user's units. */
interface Route {
  cities: number[];
  length: number;
}

/** The best tour and the best bound of all solvers. No tour gets in unchecked. */
export class Incumbent {
  /** As the problem's nodes. */
  tour: Int32Array = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  /** Who found the tour; nobody for the one to start from. */
  solver?: string;
  onChange = () => {};
  private bound?: number;
  private route?: Route;

  constructor(
    private readonly instance: Instance,
    private readonly reduction: Reduction,
    private readonly target?: number,
  ) {}

  get cities(): number[] {
    return this.currentRoute().cities;
  }

  get length(): number {
    return this.currentRoute().length;
  }

  /** Gives the tour's cost, or throws if it is no valid tour or does not cost what is claimed. */
  offer(tour: Int32Array, solver?: string, claimedCost?: number): number {
    const { problem } = this.reduction;
    if (!isValidTour(problem, tour)) throw new Error("its tour misses a city or a fixed edge, or repeats a city");
    const cost = tourCost(problem, tour);
    if ((claimedCost ?? cost) !== cost) throw new Error(`it claims a length of ${claimedCost} for a tour of ${cost}`);
    if (cost > this.cost) return cost;
    const route = cost === this.cost ? this.routeOf(tour) : undefined;
    if (route && route.length >= this.length) return cost;
    Object.assign(this, { tour, route, cost, solver });
    this.onChange();
    return cost;
  }

  prove(bound: number): void {
    if (this.bound !== undefined && bound <= this.bound) return;
    this.bound = bound;
    this.onChange();
  }

  /** No cost is negative, so a tour of cost 0 is its own proof. */
  isProven(): boolean {
    return this.cost <= Math.max(0, this.bound ?? 0);
  }

  lowerBound(): number | undefined {
    if (this.isProven()) return this.length;
    return this.bound === undefined ? undefined : Math.min(this.length, this.reduction.leastLength(this.bound));
  }

  /** Whether a solver that has got down to this cost has reached the target. */
  meetsTarget(cost: number): boolean {
    if (this.target === undefined) return false;
    if (this.reduction.leastLength(cost) > this.target + SAFETY * Math.abs(this.target)) return false;
    return cost <= this.cost ? reaches(this.length, this.target) : cost <= this.reduction.costWithin(this.target);
  }

  /** Why there is nothing left to search for, if so. */
  verdict(): "target" | "optimal" | undefined {
    if (this.meetsTarget(this.cost)) return "target";
    return this.target === undefined && this.isProven() ? "optimal" : undefined;
  }

  /** Only on demand, since it takes long on a large instance. */
  private currentRoute(): Route {
    this.route ??= this.routeOf(this.tour);
    return this.route;
  }

  private routeOf(tour: Int32Array): Route {
    const cities = this.reduction.toCities(tour);
    return { cities, length: tourLength(this.instance, cities) };
  }
}
