/**
 * Work that yields after each short step, so that whoever runs it can pause it, resume it or drop it. A step yields its
 * effort, unless it leaves that to the next.
 */
export type Steps<Result = void> = Generator<number | undefined, Result>;

/**
 * Time is shared by effort, so that the clock has no say in a search's path. This is about what a core did in the shipped
 * models' training runs, so their turns last as long as they were planned to.
 */
export const EFFORT_PER_SECOND = 1.1e7;

/** Runs the steps with no pause. */
export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Takes steps for about so long, and at least one. Gives the result if they have come to their end. */
export function advanceFor<Result>(steps: Steps<Result>, milliseconds: number): Result | undefined {
  const until = performance.now() + milliseconds;
  do {
    const step = steps.next();
    if (step.done) return step.value;
  } while (performance.now() < until);
  return undefined;
}
