// Cities that must be visited group by group. Each group is a stage, and a leg between two stages costs extra: once if
// it leads to the next stage, and twice otherwise. The tours that keep the order are then just those that pay least.
import type { Instance, Matrix } from "../instance.js";
import { costFunction, type Problem, type Stages, surchargeOf } from "../problem.js";
import { leadingCities, type Sequence } from "../rules/sequence.js";

/**
 * A surcharge outweighs so many of the dearest legs. That is enough for the optimum to keep the order: sorting the
 * stretches of a tour by their stages changes at most four legs for each surcharge that it saves.
 */
const LEGS_OUTWEIGHED = 4;
/** What a surcharge takes of the room for a tour's cost, in legs. For points the dearest leg is only estimated. */
export const ROOM_PER_STAGE = LEGS_OUTWEIGHED + 1;

export type Staging = Omit<Stages, "surcharge">;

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

const stagesAbove = (dearest: number, staging: Staging): Stages => ({
  ...staging,
  surcharge: LEGS_OUTWEIGHED * dearest + 1,
});

/** What every tour that keeps the order pays. */
export const leastSurcharge = ({ count, isCyclic, surcharge }: Stages): number =>
  count > 1 ? surcharge * (isCyclic ? count : count - 1) : 0;

/** A matrix of costs with the surcharges in its entries. */
export function stagedMatrix(geometry: Matrix, staging: Staging): { geometry: Matrix; stages: Stages } {
  const { size, symmetric } = geometry;
  const stages = stagesAbove(
    geometry.matrix.reduce((a, b) => Math.max(a, b)),
    staging,
  );
  const surcharge = surchargeOf(stages, !symmetric);
  const matrix = geometry.matrix.slice();
  for (let from = 0; from < size; from++)
    for (let to = 0; to < size; to++) matrix[from * size + to] += surcharge(from, to);
  return { geometry: { ...geometry, matrix }, stages };
}

/** The stages of a problem on points. No leg is dearer than the way through the first point. */
export function stagesOfPoints(problem: Problem, staging: Staging): Stages {
  const cost = costFunction(problem);
  return stagesAbove(2 * staging.of.reduce((farthest, _, node) => Math.max(farthest, cost(0, node)), 0) + 1, staging);
}
