// What a worker thread is told, and what it tells.
import type { SearchDefinition } from "../../solvers/built-in.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import type { Job } from "../../solvers/solver.js";

/** The worker pauses when it has spent its grant, in milliseconds of effort, and waits for more or for this. */
export const STOP = -1;

export interface Assignment {
  definition: SearchDefinition;
  job: Job;
  /** For its own tours, and for those handed on to it. */
  mailboxes: [SharedArrayBuffer, SharedArrayBuffer];
  /** In shared memory. */
  grant: Int32Array;
}

export type Report = { bound: number } | { pausedAt: number } | { end: SearchEnd };
