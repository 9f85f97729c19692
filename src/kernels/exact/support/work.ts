// Work is counted in passes through an inner loop, so that no decision depends on the clock.

/** About a millisecond. */
const WORK_PER_STEP = 420_000;
/** The host counts 1.1e7 units of effort a second. */
const WORK_PER_EFFORT = 38.0;

let unreported: i64 = 0;

export function spend(work: i32): void {
  unreported += work;
}

export function isStepOver(): bool {
  return unreported >= WORK_PER_STEP;
}

/** The effort since the last call, which begins a new step. */
export function spent(): f64 {
  const effort = Math.ceil(f64(unreported) / WORK_PER_EFFORT);
  unreported = 0;
  return effort;
}

/** Long work in small pieces. */
export abstract class Job {
  /** Does the next piece, and says whether it was the last. */
  abstract proceed(): bool;
}
