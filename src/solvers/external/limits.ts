import { createEngine } from "../../engine/create-engine.js";
import { costFunction, type Problem, tourCost } from "../../instances/problem.js";

export const LARGEST_INT = 2 ** 31 - 1;
/** Native EAX crashes on three cities, and neither native program is of use on a handful. */
const FEWEST_NATIVE_NODES = 5;
/** Native EAX keeps a full matrix: 1.6 GB at this size. */
const MOST_NATIVE_EAX_NODES = 20_000;
const MOST_MATRIX_NODES = 5000;
const NATIVE_EAX_METRICS = ["EUC_2D", "CEIL_2D", "ATT"];

/** Whether the problem's costs are those of a TSPLIB weight type; if not, a file has to list them all. */
export function hasTsplibPoints({ geometry, depot }: Problem): boolean {
  return geometry.metric !== "EXPLICIT" && geometry.metric !== "GREAT_CIRCLE" && depot === undefined;
}

/** At least the dearest edge: exact for a matrix, by the triangle inequality for points. */
function dearestEdge(problem: Problem): number {
  const { size, geometry, forbiddenCost } = problem;
  if (geometry.metric === "EXPLICIT") {
    return forbiddenCost ?? geometry.matrix.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
  }
  const cost = costFunction(problem);
  let farthest = 1;
  for (let node = 1; node < size; node++) farthest = Math.max(farthest, cost(0, node));
  return 2 * farthest;
}

/** LKH multiplies costs by its PRECISION, 100 by default, and adds two penalties, all in 32 bits. */
export function lkhPrecision(problem: Problem): number {
  return Math.min(100, Math.floor(LARGEST_INT / (2 * dearestEdge(problem))));
}

export function whyUnfitForFile(problem: Problem): string | undefined {
  if (hasTsplibPoints(problem) || problem.size <= MOST_MATRIX_NODES) return undefined;
  return `it would have to be given a matrix of more than ${MOST_MATRIX_NODES} rows`;
}

export function whyUnfitForNativeLkh(problem: Problem): string | undefined {
  if (problem.size < FEWEST_NATIVE_NODES) return `it needs at least ${FEWEST_NATIVE_NODES} cities`;
  return whyUnfitForFile(problem) ?? (lkhPrecision(problem) < 1 ? "the distances overflow its 32 bits" : undefined);
}

export function whyUnfitForNativeEax(problem: Problem): string | undefined {
  const { size, geometry, fixed } = problem;
  if (!hasTsplibPoints(problem) || fixed || !NATIVE_EAX_METRICS.includes(geometry.metric)) {
    return "it takes only round trips through points in the plane, with no fixed edges";
  }
  if (size < FEWEST_NATIVE_NODES || size > MOST_NATIVE_EAX_NODES) {
    return `it takes ${FEWEST_NATIVE_NODES} to ${MOST_NATIVE_EAX_NODES} cities`;
  }
  const fairCost = tourCost(problem, createEngine(problem).spaceFillingTour());
  return fairCost > LARGEST_INT ? "the lengths overflow its 32 bits" : undefined;
}
