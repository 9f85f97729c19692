// A search's course, far past the point where any stopping rule would end it.

import { complete } from "../../dist/core/steps.js";
import { createEngine } from "../../dist/engine/create-engine.js";
import { EFFORT_PER_SECOND } from "../../dist/engine/steps.js";
import { readInstance } from "../../dist/index.js";
import { tourLength } from "../../dist/instances/distance.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { reaches } from "../../dist/instances/target.js";
import { searchOf } from "../../dist/solvers/built-in.js";
import { lowerBound } from "../../dist/solvers/candidates/held-karp.js";

/** A trace goes on to the optimum and then for so many times the effort to it, within these seconds of effort. */
const TIMES_THE_BEST = 3;
const SECONDS = { leastForEachNode: 0.001, most: 4.4 };

/**
 * Gives the problem's `size`, `kind`, lower `bound`, the optimum's cost as `target` if it was reached, and `events`:
 * `[effort, "tour" or "restart", cost]`.
 */
export async function trace({ file, optimum }, definition, seed) {
  const instance = await readInstance(file);
  const { problem, toCities } = reduce(instance);
  const events = [];
  let [effort, untilBest, target] = [0, Number.POSITIVE_INFINITY, undefined];
  const onRestart = (cost) => events.push([effort, "restart", cost]);
  const onTour = (tour, cost) => {
    events.push([effort, "tour", cost]);
    if (reaches(tourLength(instance, toCities(tour)), optimum)) [untilBest, target] = [effort, cost];
  };
  const least = SECONDS.leastForEachNode * problem.size * EFFORT_PER_SECOND;
  const steps = searchOf(definition)(problem, { seed, stopWhenConverged: false, onTour, onRestart });
  while (effort < Math.min(Math.max(least, TIMES_THE_BEST * untilBest), SECONDS.most * EFFORT_PER_SECOND)) {
    const step = steps.next();
    if (step.done) break;
    effort += step.value ?? 0;
  }
  const { size, kind } = problem;
  return { size, kind, target, bound: complete(lowerBound(createEngine(problem))), events };
}
