import type { Problem } from "../../instances/problem.js";

export const LARGEST_INT = 2 ** 31 - 1;
/** Native EAX crashes on three cities, and neither native program is of use on a handful. */
const FEWEST_NATIVE_NODES = 5;
/** Native EAX keeps a full matrix: 1.6 GB at this size. */
const MOST_NATIVE_EAX_NODES = 20_000;
const MOST_MATRIX_NODES = 5000;
const NATIVE_EAX_METRICS = ["EUC_2D", "CEIL_2D", "ATT"];
const CONCORDE_METRICS = [...NATIVE_EAX_METRICS, "EUC_3D", "MAN_2D", "MAX_2D", "GEO"];

/** Whether the problem's costs are those of a TSPLIB weight type; if not, a file has to list them all. */
export function hasTsplibPoints({ geometry, kind, stages }: Problem): boolean {
  return geometry.metric !== "EXPLICIT" && geometry.metric !== "GREAT_CIRCLE" && kind !== "path" && !stages;
}

/** Concorde and linkern know fewer weight types, and no fixed edges. */
export const hasConcordePoints = (problem: Problem): boolean =>
  hasTsplibPoints(problem) && !problem.fixed && CONCORDE_METRICS.includes(problem.geometry.metric);

export function whyUnfitForFile(problem: Problem, hasPoints = hasTsplibPoints): string | undefined {
  if (hasPoints(problem) || problem.size <= MOST_MATRIX_NODES) return undefined;
  return `it would have to be given a matrix of more than ${MOST_MATRIX_NODES} rows`;
}

export function whyUnfitForNativeLkh(problem: Problem): string | undefined {
  if (problem.size < FEWEST_NATIVE_NODES) return `it needs at least ${FEWEST_NATIVE_NODES} cities`;
  return whyUnfitForFile(problem);
}

export function whyUnfitForConcorde(problem: Problem): string | undefined {
  if (problem.size < FEWEST_NATIVE_NODES) return `it needs at least ${FEWEST_NATIVE_NODES} cities`;
  return whyUnfitForFile(problem, hasConcordePoints);
}

export function whyUnfitForNativeEax(problem: Problem): string | undefined {
  const { size, geometry, fixed } = problem;
  if (!hasTsplibPoints(problem) || fixed || !NATIVE_EAX_METRICS.includes(geometry.metric)) {
    return "it takes only round trips through points in the plane, with no fixed edges";
  }
  if (size < FEWEST_NATIVE_NODES || size > MOST_NATIVE_EAX_NODES) {
    return `it takes ${FEWEST_NATIVE_NODES} to ${MOST_NATIVE_EAX_NODES} cities`;
  }
  return undefined;
}
