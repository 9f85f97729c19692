import { advanceFor } from "../../engine/steps.js";
import type { Search, SearchEnd } from "../../solvers/search.js";
import { type Job, reportMilliseconds, type Supervisor } from "../../solvers/solver.js";

/** The event loop waits for about this long at a time, however many searches there are. */
const SLICE_MILLISECONDS = 5;

const waiting: (() => void)[] = [];

function wakeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(wakeNext);
}

/** The searches of this thread take turns, one in each round of the event loop. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) setImmediate(wakeNext);
  });
}

/** Runs a search in this thread, in slices between which other work goes on. */
export async function runInSlices(search: Search, job: Job, supervisor: Supervisor): Promise<SearchEnd> {
  let untold: Int32Array | undefined;
  let toldAt = performance.now();
  const tell = () => {
    if (untold) supervisor.onTour(untold);
    untold = undefined;
    toldAt = performance.now();
  };
  const team = job.team && (await import("./team-channel.js")).joinTeam(job.team);
  const steps = search(job.problem, {
    ...job,
    team,
    onTour(tour) {
      untold = tour;
    },
    onBound: supervisor.onBound,
  });
  let end: SearchEnd | undefined;
  try {
    while (!end) {
      await nextTurn();
      end = supervisor.signal.aborted ? "stopped" : advanceFor(steps, SLICE_MILLISECONDS);
      if (end || performance.now() - toldAt > reportMilliseconds(job.problem)) tell();
    }
    return end;
  } finally {
    team?.leave();
  }
}
