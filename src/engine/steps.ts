import type { Steps } from "../core/steps.js";

/**
 * Time is shared by effort, so that the clock has no say in a search's path. This is about what a core did in the shipped
 * models' training runs, so their turns last as long as they were planned to.
 */
export const EFFORT_PER_SECOND = 1.1e7;

/** Takes steps for about so long, and at least one. Gives the result if they have come to their end. */
export function advanceFor<Result>(steps: Steps<Result>, milliseconds: number): Result | undefined {
  const until = performance.now() + milliseconds;
  do {
    const step = steps.next();
    if (step.done) return step.value;
  } while (performance.now() < until);
  return undefined;
}
