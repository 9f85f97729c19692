import type { Problem } from "../instances/problem.js";
import type { Pacing } from "./pacing.js";
import type { SearchControl, SearchEnd } from "./search/search.js";

/** What to solve. Plain data, so that it can be sent to a thread or a process. */
export interface Job
  extends Pick<
    SearchControl,
    "seed" | "target" | "stopWhenConverged" | "certainty" | "initialTour" | "firstTour" | "hints"
  > {
  problem: Problem;
  /** The name of the channel on which a team talks, and this run's place in it. */
  team?: { channel: string; place: number; size: number };
}

/** How a run is stopped, and how it reports. */
export interface Supervisor {
  /** The signal fires after this many seconds at the latest. */
  seconds: number;
  signal: AbortSignal;
  pacing: Pacing;
  /** Whether another solver would take over. Only then is it worth giving up on a program that seems to hang. */
  replaceable: boolean;
  /** Whether the search may run in the caller's thread. */
  mayRunInline: boolean;
  /** Checks a tour and gives its cost. Throws if it is no valid tour, or does not cost what the solver claims. */
  onTour(tour: Int32Array, claimedCost?: number): number;
  onBound(bound: number): void;
}

/** A member of a portfolio, whether it runs in a thread or as a program. */
export interface Solver {
  id: string;
  description: string;
  /** The most nodes on which it gets past its set-up in this many seconds. */
  capacity(seconds: number): number;
  /** Whether its runs in several threads work together. */
  teamsUp?: boolean;
  /** Whether it ends its own turns, by counting effort. The others' are ended by the clock. */
  pacesItself?: boolean;
  /** Why it cannot run on this machine, if so. */
  whyUnavailable?(): string | undefined;
  /** Why it cannot take this problem however long it is given, if so. */
  whyUnfit?(problem: Problem): string | undefined;
  /** Settles soon after the signal, with nothing left running. Rejects if the solver fails. */
  run(job: Job, supervisor: Supervisor): Promise<SearchEnd>;
}

/** How long a better tour may wait to be handed over. Copying and checking every one would slow a large search. */
export function reportMilliseconds({ size }: Problem): number {
  return 4 + size / 200;
}

/** Runs `work` with a controller that also follows the outer signal. */
export async function within<T>(
  outer: AbortSignal | undefined,
  work: (inner: AbortController) => Promise<T>,
): Promise<T> {
  const inner = new AbortController();
  const follow = () => inner.abort();
  if (outer?.aborted) follow();
  outer?.addEventListener("abort", follow);
  try {
    return await work(inner);
  } finally {
    outer?.removeEventListener("abort", follow);
  }
}
