import { expect } from "vitest";
import { complete } from "../../src/core/steps.js";
import { LocalSearch, THREE_OPT } from "../../src/engine/local-search.js";
import { tourCost } from "../../src/instances/problem.js";
import { isValidTour } from "../../src/instances/valid-tour.js";

/** The one invariant: a tour is valid, and costs what the kernels have kept count of. Both are checked outside them. */
export function expectSound(problem, { tour, cost }) {
  expect(isValidTour(problem, tour)).toBe(true);
  expect(cost).toBe(tourCost(problem, tour));
}

export function threeOptTours(engine, count) {
  const search = complete(LocalSearch.around(engine));
  return Array.from({ length: count }, () => complete(search.descend(engine.neighbourWalk(0.2), THREE_OPT)).tour);
}

/** The arcs of a graph as `[from, to, value]`. */
export const arcsOf = ({ start, node, value }) =>
  Array.from({ length: start.length - 1 }, (_, a) =>
    Array.from(node.subarray(start[a], start[a + 1]), (b, rank) => [a, b, value?.[start[a] + rank]]),
  ).flat();

/** The checked kernels take the same path, so a long test of quality would only give the same result again. */
export const onReleaseKernels = (context) =>
  context.skip(context.task.file.projectName === "checked", "runs on the release kernels");
