import { complete, type Steps } from "../../core/steps.js";
import type { Instance } from "../instance.js";
import { costFunction, type Problem, type Staging } from "../problem.js";
import { toMinimise } from "../rules/maximum.js";
import { Sequence } from "../rules/sequence.js";
import { asEndPoints } from "../segments.js";
import { matrixCosts } from "./matrix-costs.js";
import { pointCosts } from "./point-costs.js";
import { asRoundTrip, type RoundTrip } from "./round-trip.js";
import type { Scale } from "./scale.js";
import { type Simplified, simplify } from "./simplify.js";
import { sharesOfRoom, stagedMatrix, stagedPoints, stagingOf } from "./stages.js";
import { inSequence, overMembers, overSegments } from "./ways-back.js";

/** Where distances are not whole numbers, no tour is shorter than an optimal one by more than this share of it. */
const PROVEN_SHARE = 1e-7;
/** A sum of whole numbers past 2⁵³ is itself rounded, by up to this share for each term. */
const SUM_NOISE = Number.EPSILON;

/** The problem that solvers get in place of an instance, and the way back to the user's cities and units. */
export interface Reduction extends RoundTrip, Pick<Scale, "leastLength" | "costWithin" | "isExact"> {
  /** The instance whose lengths are meant here: the user's, with its distances negated if it is to be maximized. */
  minimised: Instance;
  /** What every tour costs whatever its length: the segments themselves, and the steps from stage to stage. */
  baseCost: number;
  /** Whether a tour of this cost and length may be called optimal, given that no tour costs less. */
  proves(cost: number, length: number): boolean;
  /** A tour has a forbidden leg if and only if it costs at least this. Undefined if the instance forbids none. */
  forbiddenFrom?: number;
}

/** The round trip with whole-number costs, and their scale for tours with so many legs that count. */
function* withCosts(instance: Instance, legs: number, staging: Staging | undefined, isFine: boolean) {
  const { geometry, path } = instance;
  const shares = sharesOfRoom(instance, staging);
  if (geometry.metric === "EXPLICIT") {
    const costs = matrixCosts(geometry, legs, path, shares);
    yield;
    const staged = staging ? stagedMatrix(costs.geometry, staging) : { geometry: costs.geometry, paid: 0 };
    return { ...costs, trip: asRoundTrip(instance, staged.geometry), surcharges: staged.paid };
  }
  const costs = yield* pointCosts(geometry, { legs, shares, isFine });
  yield;
  const trip = asRoundTrip(instance, costs.geometry);
  if (costs.unitsPerKilometre) trip.problem.unitsPerKilometre = costs.unitsPerKilometre;
  const { problem, paid } = staging ? stagedPoints(trip.problem, staging) : { problem: trip.problem, paid: 0 };
  return { ...costs, trip: { ...trip, problem }, surcharges: paid, forbiddenFrom: undefined };
}

/** The cities that the solvers get, their stages, and the way from a tour of them back to the instance's own. */
function* citiesOf(instance: Instance, staging: Staging | undefined, keepCities: boolean) {
  if (instance.segmentEnds) {
    const ends = asEndPoints(instance);
    return {
      cities: ends,
      staging: staging && { ...staging, of: Int32Array.from(ends.ids, (_, point) => staging.of[point >> 1]) },
      wayBack: (trip: RoundTrip) => overSegments(trip, instance),
    };
  }
  const { instance: cities, members }: Simplified = keepCities ? { instance } : yield* simplify(instance, staging?.of);
  if (!members) return { cities, staging, wayBack: (trip: RoundTrip) => trip };
  return {
    cities,
    staging: staging && { ...staging, of: Int32Array.from(members, ([city]) => staging.of[city]) },
    wayBack: (trip: RoundTrip) => overMembers(trip, instance.dimension, members),
  };
}

function costOfFixedEdges({ fixedEdges }: Instance, problem: Problem): number {
  const cost = costFunction(problem);
  return fixedEdges.reduce((sum, [a, b]) => sum + cost(a, b), 0);
}

/** With `keepCities`, no city is merged or fixed, so that the nodes of a symmetric round trip are its cities. */
export function* reduceInSteps(original: Instance, { keepCities = false } = {}): Steps<Reduction> {
  const { order, kept, path, fixedEdges } = original;
  const areSegments = original.segmentEnds !== undefined;
  const minimised = toMinimise(original);
  const sequence = order || kept || (areSegments && path) ? new Sequence(original) : undefined;
  // This throws if the order and the fixed edges cannot both be kept.
  if (order && fixedEdges.length > 0) sequence?.arranged([...original.ids.keys()]);
  const { cities, staging, wayBack } = yield* citiesOf(
    minimised,
    sequence && stagingOf(original, sequence),
    keepCities,
  );
  yield;
  const legs = (areSegments ? original : cities).dimension - (path ? 1 : 0);
  const { trip, surcharges, isExact, isWhole, forbiddenFrom, ...scale } = yield* withCosts(
    cities,
    legs,
    staging,
    areSegments,
  );
  const baseCost = surcharges + (areSegments ? costOfFixedEdges(cities, trip.problem) : 0);
  const leastLength = (cost: number) => scale.leastLength(Math.max(0, cost - baseCost));
  const toleranceAt = (length: number) =>
    isWhole ? (Number.isSafeInteger(length) ? 0 : legs * SUM_NOISE) : PROVEN_SHARE;
  return {
    ...(sequence ? inSequence(wayBack(trip), sequence) : wayBack(trip)),
    ...{ minimised, baseCost, leastLength, isExact },
    costWithin: (length) => scale.costWithin(length) + baseCost,
    proves: (cost, length) => isExact || length - leastLength(cost) <= toleranceAt(length) * Math.abs(length),
    forbiddenFrom: forbiddenFrom && forbiddenFrom + baseCost,
  };
}

export const reduce = (...input: Parameters<typeof reduceInSteps>): Reduction => complete(reduceInSteps(...input));
