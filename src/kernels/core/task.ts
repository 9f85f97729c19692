/** Work that may take long, and is therefore done in steps, between which the host can pause or give up. */
export abstract class Task {
  /** Does about a millisecond of the work, and says whether it is finished. */
  abstract advance(): bool;
}

/** The simple operations, such as pricing an edge, that make up a step. */
export const STEP_OPERATIONS = 300_000;

let operations: i64 = 0;

/** Records work that is neither local search nor EAX, which keep their own accounts. */
export function countOperations(count: i32): void {
  operations += count;
}

/** All that has been recorded. */
export function countedOperations(): i64 {
  return operations;
}
