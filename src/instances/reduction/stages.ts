// Cities that must be visited group by group. Each group is a stage, and a leg between two stages costs extra: once if
// it leads to the next stage, and twice otherwise. The tours that keep the order are then just those that pay least.
import type { Geometry, Instance, Matrix } from "../instance.js";
import { costFunction, type Problem, type Staging, stagesApart } from "../problem.js";
import { leadingCities, type Sequence } from "../rules/sequence.js";

/**
 * A surcharge outweighs so many of the dearest legs. That is enough for the optimum to keep the order: sorting the
 * stretches of a tour by their stages changes at most four legs for each surcharge that it saves.
 */
const LEGS_OUTWEIGHED = 4;
/** A cheap step still costs so many times the way to a nearest neighbour, or searches would not stay within a stage. */
const NEIGHBOURS_IN_STEP = 3;

/** Each city's stage, unless fixed edges already say all that there is to say. They cannot for segments. */
export function stagingOf(instance: Instance, { ranks }: Sequence): Staging | undefined {
  const { path, segmentEnds } = instance;
  const leading = leadingCities(instance);
  const free = new Set(ranks.filter((rank, city) => rank >= 0 && city !== path?.end));
  const placesSegments = segmentEnds && (path ? leading.length > 0 || path.end !== undefined : leading.length > 1);
  if (free.size < 2 && !placesSegments) return undefined;
  // Kept stops are joined by fixed edges, so it is enough that the first of them comes before the others.
  const merged = ranks.map((rank, city) => (rank < 0 && city !== leading[0] && !segmentEnds ? -1 : rank));
  const stageOf = new Map([...new Set(merged.toSorted())].map((rank, stage) => [rank, stage]));
  return { of: merged.map((rank) => stageOf.get(rank) as number), count: stageOf.size, isCyclic: !path };
}

/** How many steps from stage to stage a tour takes that keeps the order. */
const stepsOf = ({ count, isCyclic }: Staging): number => (count > 1 && isCyclic ? count : count - 1);

/**
 * With directed costs, a step to the next stage need not outweigh anything, which gives far better lower bounds. But a
 * round trip could then go through all stages twice, unless one of them has a single city.
 */
function hasCheapSteps(geometry: Geometry, { of, count, isCyclic }: Staging): boolean {
  if (geometry.metric !== "EXPLICIT" || geometry.symmetric) return false;
  const sizes = new Int32Array(count);
  for (const stage of of) sizes[stage]++;
  return !isCyclic || sizes.includes(1);
}

/** Where steps are cheap, one leg out of order buys a second pass through all stages, and must outweigh what that saves. */
const legsOfSecondPass = ({ of, count }: Staging): number => Math.min(2 * count, of.length);

/** The median cost from a city to the nearest of its own stage. */
function usualNearest({ size, matrix }: Matrix, { of }: Staging): number {
  const nearest = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++)
      if (of[from] === of[to] && from !== to) nearest[from] = Math.min(nearest[from], matrix[from * size + to]);
  }
  const costs = nearest.filter(Number.isFinite).sort();
  return costs[costs.length >> 1] ?? 0;
}

/** Into how many legs' worth the room for a tour's cost is divided, so that the surcharges fit too. */
export function sharesOfRoom({ geometry, dimension }: Instance, staging?: Staging): number {
  if (!staging) return dimension;
  // The doubling of an asymmetric matrix needs room for a tour of the dearest legs.
  if (hasCheapSteps(geometry, staging)) return dimension * (legsOfSecondPass(staging) + 2);
  // For points the dearest leg is only estimated, which takes one more.
  return dimension + (LEGS_OUTWEIGHED + 1) * staging.count;
}

/** A matrix of costs with the surcharges in its entries, and what a tour that keeps the order pays of them. */
export function stagedMatrix(geometry: Matrix, staging: Staging): { geometry: Matrix; paid: number } {
  const { size, symmetric } = geometry;
  const dearest = geometry.matrix.reduce((a, b) => Math.max(a, b));
  const isCheap = hasCheapSteps(geometry, staging);
  const step = isCheap
    ? Math.min(dearest, NEIGHBOURS_IN_STEP * usualNearest(geometry, staging))
    : LEGS_OUTWEIGHED * dearest + 1;
  const surcharges = [0, step, isCheap ? step + legsOfSecondPass(staging) * dearest + 1 : 2 * step];
  const apart = stagesApart(staging, !symmetric);
  const matrix = geometry.matrix.slice();
  for (let from = 0; from < size; from++)
    for (let to = 0; to < size; to++) matrix[from * size + to] += surcharges[apart(from, to)];
  return { geometry: { ...geometry, matrix }, paid: stepsOf(staging) * step };
}

/** The same for a problem on points. No leg is dearer than the way through the first point. */
export function stagedPoints(problem: Problem, staging: Staging): { problem: Problem; paid: number } {
  const cost = costFunction(problem);
  const dearest = 2 * staging.of.reduce((farthest, _, node) => Math.max(farthest, cost(0, node)), 0) + 1;
  const surcharge = LEGS_OUTWEIGHED * dearest + 1;
  return { problem: { ...problem, stages: { ...staging, surcharge } }, paid: stepsOf(staging) * surcharge };
}
