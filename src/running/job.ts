// From the caller's options to what the members and the selector are told.
import { AUTOMATIC } from "../choosing/portfolio.js";
import type { SelectorSettings } from "../choosing/selector.js";
import { InputError } from "../core/errors.js";
import type { Tour } from "../engine/engine.js";
import type { Warn } from "../instances/ignored.js";
import { type EarlierTour, withMissing } from "../instances/rules/replanning.js";
import { Sequence } from "../instances/rules/sequence.js";
import { isValidTour } from "../instances/valid-tour.js";
import type { Judge } from "./judge.js";
import type { LoopSettings } from "./loop.js";
import { DEFAULTS, type SolveOptions } from "./options.js";

/**
 * The tour to start from. If stops have come or gone, it is made whole with the help of a `rough` tour of all, and
 * brought into line with the ends and the fixed edges. Any tour is sorted into the order that was asked for.
 */
export async function givenTour(
  { instance, reduction }: Judge,
  { stops, cities }: EarlierTour,
  rough: () => Promise<Tour>,
  warn?: Warn,
): Promise<Tour> {
  const { problem, toNodes, toCities } = reduction;
  const { dimension, fixedEdges, path, order, kept, segmentEnds } = instance;
  const hasChanged = cities.length < Math.max(dimension, stops.length);
  let whole = cities.length < dimension ? withMissing(cities, toCities(await rough())) : cities;
  if (hasChanged || order || kept || segmentEnds) {
    const sequence = new Sequence(instance);
    if (!hasChanged && !sequence.listed(whole))
      warn?.("the tour to start from is not in the order that was asked for, so it is sorted first");
    whole = sequence.arranged(sequence.listed(whole) ?? whole);
  }
  const tour = toNodes(whole);
  if (isValidTour(problem, tour)) return tour;
  // The cities lie on a line, and the reduction has already put them in their best order.
  if (fixedEdges.length === 0 && (path?.start ?? path?.end) === undefined) return rough();
  throw new InputError("the tour to start from lacks a fixed edge, or does not have the path's start and end");
}

export const stopsWhenConverged = ({ target, converge }: SolveOptions): boolean =>
  target === undefined && converge !== false;

/** The judge holds the tour to start from. */
export function jobOf(judge: Judge, options: SolveOptions): LoopSettings["job"] {
  const { problem, costWithin, isExact } = judge.reduction;
  const { tour: start, cost } = judge.best;
  const { target } = judge;
  const { certainty, initialTour, certificate, seed = DEFAULTS.seed } = options;
  return {
    ...{ problem, seed, certainty, certify: certificate, isRounded: !isExact },
    ...(initialTour ? { initialTour: start } : { firstTour: start }),
    stopWhenConverged: stopsWhenConverged(options),
    // With rounded costs, only the judge can tell that the tour to start from is just good enough.
    target: target === undefined ? undefined : Math.max(costWithin(target), judge.verdict ? cost : -Infinity),
  };
}

/** Whoever names a solver, a model or a way to stop has said how to search. Plain `solve` is free to try for a proof. */
export function proofFor(options: SolveOptions): SelectorSettings["proof"] {
  const { prove, certificate, solver = AUTOMATIC, model } = options;
  if (prove || certificate) return "required";
  const isPlain = solver === AUTOMATIC && model === undefined && stopsWhenConverged(options);
  return isPlain && prove === undefined ? "if-quick" : undefined;
}
