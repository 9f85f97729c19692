/** Work that may take long, and is therefore done in steps, between which the host can pause or give up. */
export abstract class Task {
  /** Does about a millisecond of the work, and says whether it is finished. */
  abstract advance(): bool;
}

/** The simple operations, such as pricing an edge, that make up a step. */
export const STEP_OPERATIONS = 300_000;
