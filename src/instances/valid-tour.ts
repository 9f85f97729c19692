import { fixedPairs, isFixed } from "./fixed-edges.js";
import type { Problem } from "./problem.js";

/** Whether the tour visits each node once, has every fixed edge and no forbidden one. */
export function isValidTour(problem: Problem, tour: ArrayLike<number>): boolean {
  const { size, kind } = problem;
  if (tour.length !== size) return false;
  const seen = new Uint8Array(size);
  let fixedEdges = 0;
  for (let index = 0, previous = tour[size - 1]; index < size; previous = tour[index++]) {
    const node = tour[index];
    if (seen[node] !== 0) return false;
    seen[node] = 1;
    if (isFixed(problem, previous, node)) fixedEdges++;
    if (kind === "asymmetric" && 2 * previous < size === 2 * node < size) return false;
  }
  return 2 * fixedEdges >= fixedPairs(problem).length;
}
