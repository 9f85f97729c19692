import { forbiddenMark } from "../forbidden.js";
import type { Instance } from "../instance.js";
import { asRoundTrip, type RoundTrip } from "./round-trip.js";
import { scale } from "./scale.js";
import { type Simplified, simplify } from "./simplify.js";

/** The problem that solvers get in place of an instance, and the way back to the user's cities and units. */
export interface Reduction extends RoundTrip {
  /** A cost at or below which a tour is sure to be no longer than `length`. */
  costWithin(length: number): number;
  /** A length that no tour of at least this cost falls below. */
  leastLength(cost: number): number;
  /** Whether a tour of this cost and length may be called optimal, given that no tour costs less. */
  proves(cost: number, length: number): boolean;
  /** A tour has a forbidden leg if and only if it costs at least this. Undefined if the instance forbids none. */
  forbiddenFrom?: number;
}

function expanded(trip: RoundTrip, dimension: number, members?: number[][]): RoundTrip {
  if (!members) return trip;
  const standsFor = new Int32Array(dimension).fill(-1);
  for (const [merged, [leader]] of members.entries()) standsFor[leader] = merged;
  return {
    problem: trip.problem,
    toCities: (tour) => trip.toCities(tour).flatMap((merged) => members[merged]),
    toNodes: (cities) => trip.toNodes(cities.map((city) => standsFor[city]).filter((merged) => merged >= 0)),
  };
}

/** With `keepCities`, no city is merged or fixed, so that the nodes of a symmetric round trip are its cities. */
export function reduce(original: Instance, { keepCities = false } = {}): Reduction {
  const { instance, members }: Simplified = keepCities ? { instance: original } : simplify(original);
  const { geometry, factor, offset, slack, ceiling = Number.POSITIVE_INFINITY } = scale(instance.geometry);
  const trip = asRoundTrip(instance, geometry);
  if (geometry.metric === "GREAT_CIRCLE") trip.problem.unitsPerKilometre = factor;
  const edges = instance.dimension - (instance.path ? 1 : 0);
  const mark = instance.geometry.metric === "EXPLICIT" ? forbiddenMark(instance.geometry) : undefined;
  return {
    ...expanded(trip, original.dimension, members),
    costWithin: (length) => Math.min(Math.floor((length - edges * offset) * factor - edges * slack), ceiling - 1),
    leastLength: (cost) => (cost - edges * slack) / factor + edges * offset,
    proves: () => true,
    forbiddenFrom: mark === undefined ? undefined : Math.round(Math.min((mark - offset) * factor, ceiling)),
  };
}
