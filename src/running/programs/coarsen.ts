// The native programs count in 32 bits. Where our costs are too fine for that, they get a coarser copy of the problem.
import { withEngine } from "../../engine/create-engine.js";
import type { Matrix } from "../../instances/instance.js";
import { costFunction, type Problem } from "../../instances/problem.js";
import { LARGEST_INT } from "./limits.js";

export interface Coarsened {
  problem: Problem;
  /** How many of our units make one of its own. 1 for the problem itself. */
  unit: number;
}

function coarsen(problem: Problem, excess: number): Coarsened {
  if (excess <= 1) return { problem, unit: 1 };
  const unit = 2 ** Math.ceil(Math.log2(excess));
  const coarse = (matrix: Matrix) => ({ ...matrix, matrix: matrix.matrix.map((cost) => Math.round(cost / unit)) });
  if (problem.kind === "asymmetric") {
    const forbiddenCost = Math.ceil(problem.forbiddenCost / unit) + problem.geometry.size;
    return { problem: { ...problem, geometry: coarse(problem.geometry), forbiddenCost }, unit };
  }
  const { geometry, unitsPerKilometre = 1 } = problem;
  const stages = problem.stages && { ...problem.stages, surcharge: Math.ceil(problem.stages.surcharge / unit) };
  if (geometry.metric === "GREAT_CIRCLE")
    return { problem: { ...problem, stages, unitsPerKilometre: unitsPerKilometre / unit }, unit };
  if (geometry.metric === "EXPLICIT") return { problem: { ...problem, geometry: coarse(geometry) }, unit };
  const [x, y, z] = [geometry.x, geometry.y, geometry.z].map((axis) =>
    axis?.map((value) => value / unit),
  ) as Float64Array[];
  return { problem: { ...problem, stages, geometry: { ...geometry, x, y, z } }, unit };
}

/** At least the dearest edge: exact for a matrix, by the triangle inequality for points. */
function dearestEdge(problem: Problem): number {
  if (problem.kind === "asymmetric") return problem.forbiddenCost;
  const { size, geometry } = problem;
  if (geometry.metric === "EXPLICIT") {
    return geometry.matrix.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
  }
  const cost = costFunction(problem);
  let farthest = 1;
  for (let node = 1; node < size; node++) farthest = Math.max(farthest, cost(0, node));
  return 2 * farthest;
}

/** LKH multiplies costs by its PRECISION, 100 by default, and adds two penalties. */
export const lkhPrecision = (problem: Problem): number =>
  Math.min(100, Math.floor(LARGEST_INT / (2 * dearestEdge(problem))));

export const coarsenForLkh = (problem: Problem): Coarsened =>
  coarsen(problem, (4 * dearestEdge(problem)) / LARGEST_INT);

/** So that tours fit. Native EAX sums twice a tour's length, and its first tours can be half as long again as a space-filling one. */
export const coarsenTours = (problem: Problem): Coarsened =>
  coarsen(problem, (3 * withEngine(problem, (engine) => engine.tourCost(engine.spaceFillingTour()))) / LARGEST_INT);
