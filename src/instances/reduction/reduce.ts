import { complete, type Steps } from "../../core/steps.js";
import type { Instance } from "../instance.js";
import { matrixCosts } from "./matrix-costs.js";
import { pointCosts } from "./point-costs.js";
import { asRoundTrip, type RoundTrip } from "./round-trip.js";
import type { Scale } from "./scale.js";
import { type Simplified, simplify } from "./simplify.js";

/** Where distances are not whole numbers, no tour is shorter than an optimal one by more than this share of it. */
const PROVEN_SHARE = 1e-7;
/** A sum of whole numbers past 2⁵³ is itself rounded, by up to this share for each term. */
const SUM_NOISE = Number.EPSILON;

/** The problem that solvers get in place of an instance, and the way back to the user's cities and units. */
export interface Reduction extends RoundTrip, Pick<Scale, "leastLength" | "costWithin" | "isExact"> {
  /** Whether a tour of this cost and length may be called optimal, given that no tour costs less. */
  proves(cost: number, length: number): boolean;
  /** A tour has a forbidden leg if and only if it costs at least this. Undefined if the instance forbids none. */
  forbiddenFrom?: number;
}

function expanded(trip: RoundTrip, dimension: number, members?: number[][]): RoundTrip {
  if (!members) return trip;
  const standsFor = new Int32Array(dimension).fill(-1);
  for (let merged = 0; merged < members.length; merged++) standsFor[members[merged][0]] = merged;
  return {
    problem: trip.problem,
    toCities(tour) {
      // flatMap takes several times as long.
      const cities: number[] = [];
      for (const merged of trip.toCities(tour)) for (const city of members[merged]) cities.push(city);
      return cities;
    },
    toNodes: (cities) => trip.toNodes(cities.map((city) => standsFor[city]).filter((merged) => merged >= 0)),
  };
}

/** With `keepCities`, no city is merged or fixed, so that the nodes of a symmetric round trip are its cities. */
export function* reduceInSteps(original: Instance, { keepCities = false } = {}): Steps<Reduction> {
  const { instance, members }: Simplified = keepCities ? { instance: original } : yield* simplify(original);
  yield;
  const { geometry, dimension, path } = instance;
  const legs = dimension - (path ? 1 : 0);
  const costs = geometry.metric === "EXPLICIT" ? matrixCosts(geometry, legs, path) : yield* pointCosts(geometry, legs);
  const { leastLength, costWithin, isExact, isWhole } = costs;
  yield;
  const trip = asRoundTrip(instance, costs.geometry);
  if ("unitsPerKilometre" in costs) trip.problem.unitsPerKilometre = costs.unitsPerKilometre;
  const toleranceAt = (length: number) =>
    isWhole ? (Number.isSafeInteger(length) ? 0 : legs * SUM_NOISE) : PROVEN_SHARE;
  return {
    ...expanded(trip, original.dimension, members),
    leastLength,
    costWithin,
    isExact,
    proves: (cost, length) => isExact || length - leastLength(cost) <= toleranceAt(length) * Math.abs(length),
    forbiddenFrom: "forbiddenFrom" in costs ? costs.forbiddenFrom : undefined,
  };
}

export const reduce = (...input: Parameters<typeof reduceInSteps>): Reduction => complete(reduceInSteps(...input));
