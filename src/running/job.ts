// From the caller's options to what the members and the selector are told.
import { AUTOMATIC } from "../choosing/portfolio.js";
import type { SelectorSettings } from "../choosing/selector.js";
import { InputError } from "../core/errors.js";
import type { Tour } from "../engine/engine.js";
import { tourCities } from "../instances/cities.js";
import type { CityId, Instance } from "../instances/instance.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { isValidTour } from "../instances/valid-tour.js";
import { firstTour } from "../solvers/search/first-tour.js";
import type { Judge } from "./judge.js";
import type { LoopSettings } from "./loop.js";
import { DEFAULTS, type SolveOptions } from "./options.js";

export function givenTour(instance: Instance, { problem, toNodes }: Reduction, ids: readonly CityId[]): Tour {
  const tour = toNodes(tourCities(instance, ids));
  if (isValidTour(problem, tour)) return tour;
  if (instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined) {
    // The cities lie on a line, and the reduction has already put them in their best order.
    return firstTour(problem);
  }
  throw new InputError("the tour to start from lacks a fixed edge, or does not have the path's start and end");
}

/** The judge holds the tour to start from. */
export function jobOf(judge: Judge, options: SolveOptions): LoopSettings["job"] {
  const { problem, costWithin, isExact } = judge.reduction;
  const { tour: start, cost } = judge.best;
  const { target, converge, certainty, initialTour, certificate, seed = DEFAULTS.seed } = options;
  return {
    ...{ problem, seed, certainty, certify: certificate, isRounded: !isExact },
    ...(initialTour ? { initialTour: start } : { firstTour: start }),
    stopWhenConverged: target === undefined && converge !== false,
    // With rounded costs, only the judge can tell that the tour to start from is just good enough.
    target: target === undefined ? undefined : Math.max(costWithin(target), judge.verdict ? cost : -Infinity),
  };
}

/** Whoever names a solver, a model or a way to stop has said how to search. Plain `solve` is free to try for a proof. */
export function proofFor(options: SolveOptions): SelectorSettings["proof"] {
  const { prove, certificate, solver = AUTOMATIC, model, target, converge } = options;
  if (prove || certificate) return "required";
  const isPlain = solver === AUTOMATIC && model === undefined && target === undefined && converge !== false;
  return isPlain && prove === undefined ? "if-quick" : undefined;
}
