/**
 * Work that yields after each short step, so that whoever runs it can pause it, resume it or drop it. A step of a search
 * yields its effort, unless it leaves that to the next.
 */
export type Steps<Result = void> = Generator<number | undefined, Result>;

/** So many cities take a few milliseconds in most passes. */
const STRETCH = 2 ** 15;

/** Runs the steps with no pause. */
export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A pass over so many items, with a step for each stretch of them. `to` is the first item past the stretch. */
export function* inStretches(count: number, pass: (from: number, to: number) => void): Steps {
  for (let from = 0; from < count; from += STRETCH) {
    if (from > 0) yield;
    pass(from, Math.min(count, from + STRETCH));
  }
}
