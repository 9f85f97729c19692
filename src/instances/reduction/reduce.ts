import { complete, type Steps } from "../../core/steps.js";
import type { Instance } from "../instance.js";
import { costFunction } from "../problem.js";
import { toMinimise } from "../rules/maximum.js";
import { Sequence } from "../rules/sequence.js";
import { asEndPoints } from "../segments.js";
import { matrixCosts } from "./matrix-costs.js";
import { pointCosts } from "./point-costs.js";
import { asRoundTrip, type RoundTrip } from "./round-trip.js";
import type { Scale } from "./scale.js";
import { type Simplified, simplify } from "./simplify.js";
import { leastSurcharge, ROOM_PER_STAGE, type Staging, stagedMatrix, stagesOfPoints, stagingOf } from "./stages.js";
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
  const { geometry, dimension, path } = instance;
  const shares = dimension + ROOM_PER_STAGE * (staging?.count ?? 0);
  if (geometry.metric === "EXPLICIT") {
    const costs = matrixCosts(geometry, legs, path, shares);
    yield;
    const staged = staging && stagedMatrix(costs.geometry, staging);
    return { ...costs, trip: asRoundTrip(instance, (staged ?? costs).geometry), stages: staged?.stages };
  }
  const costs = yield* pointCosts(geometry, { legs, shares, isFine });
  yield;
  const trip = asRoundTrip(instance, costs.geometry);
  if (costs.unitsPerKilometre) trip.problem.unitsPerKilometre = costs.unitsPerKilometre;
  const stages = staging && stagesOfPoints(trip.problem, staging);
  if (stages) trip.problem = { ...trip.problem, stages };
  return { ...costs, trip, stages, forbiddenFrom: undefined };
}

/** With `keepCities`, no city is merged or fixed, so that the nodes of a symmetric round trip are its cities. */
export function* reduceInSteps(original: Instance, { keepCities = false } = {}): Steps<Reduction> {
  const { segmentEnds, order, kept, path } = original;
  const minimised = toMinimise(original);
  const sequence = order || kept || segmentEnds ? new Sequence(original) : undefined;
  // This throws if the order and the fixed edges cannot both be kept.
  if (order && original.fixedEdges.length > 0) sequence?.arranged([...original.ids.keys()]);
  const byCity = sequence && stagingOf(original, sequence);
  const plain = asEndPoints(minimised);
  const stageOf = segmentEnds && byCity ? Int32Array.from(plain.ids, (_, point) => byCity.of[point >> 1]) : byCity?.of;
  const { instance, members }: Simplified =
    keepCities || segmentEnds ? { instance: plain } : yield* simplify(plain, stageOf);
  yield;
  const staging = byCity &&
    stageOf && { ...byCity, of: members ? Int32Array.from(members, ([city]) => stageOf[city]) : stageOf };
  const legs = (segmentEnds ? original : instance).dimension - (path ? 1 : 0);
  const { trip, stages, isExact, isWhole, forbiddenFrom, ...scale } = yield* withCosts(
    instance,
    legs,
    staging,
    Boolean(segmentEnds),
  );

  const cost = segmentEnds && costFunction(trip.problem);
  const ink = cost ? instance.fixedEdges.reduce((sum, [a, b]) => sum + cost(a, b), 0) : 0;
  const baseCost = ink + (stages ? leastSurcharge(stages) : 0);
  const leastLength = (cost: number) => scale.leastLength(Math.max(0, cost - baseCost));
  const toleranceAt = (length: number) =>
    isWhole ? (Number.isSafeInteger(length) ? 0 : legs * SUM_NOISE) : PROVEN_SHARE;
  const overCities = segmentEnds
    ? overSegments(trip, original)
    : members
      ? overMembers(trip, original.dimension, members)
      : trip;
  return {
    ...(sequence && (byCity || order || kept) ? inSequence(overCities, sequence) : overCities),
    ...{ minimised, baseCost, leastLength, isExact },
    costWithin: (length) => scale.costWithin(length) + baseCost,
    proves: (cost, length) => isExact || length - leastLength(cost) <= toleranceAt(length) * Math.abs(length),
    forbiddenFrom: forbiddenFrom && forbiddenFrom + baseCost,
  };
}

export const reduce = (...input: Parameters<typeof reduceInSteps>): Reduction => complete(reduceInSteps(...input));
