// No tour is trusted, and no claim is made that does not hold in the user's own numbers.
import { complete, type Steps } from "../core/steps.js";
import type { Tour } from "../engine/engine.js";
import { measureLength } from "../instances/distance.js";
import type { Instance } from "../instances/instance.js";
import { measureCost, type Problem } from "../instances/problem.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { signed } from "../instances/rules/maximum.js";
import { reaches } from "../instances/target.js";
import { isValidTour } from "../instances/valid-tour.js";
import { Incumbent } from "../solvers/search/incumbent.js";

/** A tour's length is measured only if its cost allows that it is within this share of the target. */
const NEAR_TARGET = 1e-6;

/** A tour's cost, by code apart from the kernels. Throws if it is no valid tour. */
export function* checkedCost(problem: Problem, tour: Tour): Steps<number> {
  if (!isValidTour(problem, tour)) throw new Error("its tour misses a city or a fixed edge, or repeats a city");
  yield;
  return yield* measureCost(problem, tour);
}

/** A tour as the instance's cities, and its length in the user's units. Where that is to be maximized, all lengths here are negated. */
interface Route {
  cities: number[];
  length: number;
}

/** Decides which tours become the solve's incumbent, and what that proves about the instance. */
export class Judge {
  readonly best = new Incumbent();
  /** Who found the best tour; nobody for the one to start from. */
  finder?: string;
  readonly target?: number;
  private readonly routes = new WeakMap<Tour, Route>();

  constructor(
    readonly instance: Instance,
    readonly reduction: Reduction,
    target?: number,
  ) {
    this.target = target === undefined ? undefined : signed(instance, target);
  }

  /** Worked out only on demand, and then kept, since it takes long on a large instance. */
  *measure(tour: Tour): Steps<Route> {
    const known = this.routes.get(tour);
    if (known) return known;
    const cities = this.reduction.toCities(tour);
    yield;
    const route = { cities, length: yield* measureLength(this.reduction.minimised, cities) };
    this.routes.set(tour, route);
    return route;
  }

  routeOf(tour: Tour = this.best.tour): Route {
    return complete(this.measure(tour));
  }

  /** A solver's tour with its cost, mended if it breaks an order that only costs stand for. Throws if it is no tour. */
  *check(given: Tour): Steps<[tour: Tour, cost: number]> {
    const { problem, mend } = this.reduction;
    const cost = yield* checkedCost(problem, given);
    const tour = mend?.(given) ?? given;
    return [tour, tour === given ? cost : yield* checkedCost(problem, tour)];
  }

  /** Takes a checked tour if it is the best so far, and says whether it has. */
  offer(tour: Tour, cost: number, finder?: string): boolean {
    const { best } = this;
    if (cost === best.cost) {
      // Costs may be rounded, so equal ones can hide a shorter tour.
      const gain = tour === best.tour ? 0 : this.routeOf().length - this.routeOf(tour).length;
      if (gain < 0 || (gain === 0 && this.finder !== undefined)) return false;
      best.tour = tour;
    } else if (!best.offer(tour, cost)) return false;
    // Segments that join up leave no travel to save.
    if (cost > 0 && cost === this.reduction.baseCost) best.prove(cost);
    this.finder = finder;
    return true;
  }

  get isOptimal(): boolean {
    const { best, reduction } = this;
    if (best.isProven && reduction.proves(best.cost, this.routeOf().length)) return true;
    return Number.isFinite(best.bound) && reduction.leastLength(best.bound) >= this.routeOf().length;
  }

  get lowerBound(): number | undefined {
    if (this.isOptimal) return this.routeOf().length;
    return Number.isFinite(this.best.bound) ? this.reduction.leastLength(this.best.bound) : undefined;
  }

  /** It is proven that every tour has a forbidden leg. */
  get isInfeasible(): boolean {
    return this.best.bound >= (this.reduction.forbiddenFrom ?? Number.POSITIVE_INFINITY);
  }

  get lacksAllowedTour(): boolean {
    return this.best.cost >= (this.reduction.forbiddenFrom ?? Number.POSITIVE_INFINITY) && !this.isInfeasible;
  }

  meetsTarget(tour: Tour, cost: number): boolean {
    const { target } = this;
    if (target === undefined || this.reduction.leastLength(cost) > target + NEAR_TARGET * Math.abs(target))
      return false;
    return reaches(this.routeOf(tour).length, target);
  }

  /** Why there is nothing left to search for, if so. */
  get verdict(): "target" | "optimal" | undefined {
    if (this.meetsTarget(this.best.tour, this.best.cost)) return "target";
    return this.target === undefined && this.isOptimal ? "optimal" : undefined;
  }
}
