// A search's course, far past the point where any stopping rule would end it.
import { lowerBound } from "../../dist/candidates/held-karp.js";
import { createEngine } from "../../dist/engine/create-engine.js";
import { complete, EFFORT_PER_SECOND } from "../../dist/engine/steps.js";
import { readInstance } from "../../dist/index.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { BestSoFar } from "../../dist/solvers/best-so-far.js";
import { searchOf } from "../../dist/solvers/built-in.js";

/** A trace goes on for so many times the effort to its best tour, within these seconds of effort. */
const TIMES_THE_BEST = 4;
const SECONDS = { leastForEachNode: 0.003, most: 7 };

/** Gives the problem's `size`, `forbiddenCost` and lower `bound`, and `events`: `[effort, "tour" or "restart", cost]`. */
export async function trace(file, definition, seed) {
  const { problem } = reduce(await readInstance(file));
  const events = [];
  let [effort, untilBest] = [0, 0];
  const { endRestart } = BestSoFar.prototype;
  BestSoFar.prototype.endRestart = function (cost) {
    events.push([effort, "restart", cost]);
    endRestart.call(this, cost);
  };
  const onTour = (_, cost) => {
    events.push([effort, "tour", cost]);
    untilBest = effort;
  };
  const least = SECONDS.leastForEachNode * problem.size * EFFORT_PER_SECOND;
  const steps = searchOf(definition)(problem, { seed, stopWhenConverged: false, onTour });
  while (effort < Math.min(Math.max(least, TIMES_THE_BEST * untilBest), SECONDS.most * EFFORT_PER_SECOND)) {
    const step = steps.next();
    if (step.done) break;
    effort += step.value ?? 0;
  }
  BestSoFar.prototype.endRestart = endRestart;
  const { size, forbiddenCost } = problem;
  return { size, forbiddenCost, bound: complete(lowerBound(createEngine(problem))), events };
}
