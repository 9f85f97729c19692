import { EFFORT_PER_SECOND } from "../../engine/steps.js";
import type { Search, SearchEnd, Team } from "../../solvers/search/search.js";
import { type Job, reportMilliseconds, type Supervisor } from "../../solvers/solver.js";
import { nextSlice, SLICE_MILLISECONDS } from "./time-slices.js";

/** Settles when the next turn begins, or the run is stopped. */
function pauseUntilNextTurn({ pacing, signal }: Supervisor): Promise<void> {
  return new Promise((resolve) => {
    const resume = () => {
      unwatch();
      signal.removeEventListener("abort", resume);
      resolve();
    };
    const unwatch = pacing.watch({ resume });
    signal.addEventListener("abort", resume);
    pacing.pause();
  });
}

/** Runs a search in this thread, in slices between which other work goes on. */
export async function runInSlices(search: Search, job: Job, supervisor: Supervisor, team?: Team): Promise<SearchEnd> {
  const { signal, pacing } = supervisor;
  let untold: Int32Array | undefined;
  let toldAt = performance.now();
  const tell = () => {
    if (untold) supervisor.onTour(untold);
    untold = undefined;
    toldAt = performance.now();
  };
  const onTour = (tour: Int32Array) => {
    untold = tour;
  };
  const steps = search(job.problem, {
    ...job,
    team,
    onTour,
    onBound: supervisor.onBound,
    handedOn: () => pacing.takeHandedTour(),
  });
  let effort = 0;
  const hasTurn = () => effort < pacing.granted * EFFORT_PER_SECOND;
  try {
    for (await nextSlice(); !signal.aborted; await nextSlice()) {
      for (const until = performance.now() + SLICE_MILLISECONDS; hasTurn() && performance.now() < until; ) {
        const step = steps.next();
        if (step.done) return step.value;
        effort += step.value ?? 0;
      }
      if (!hasTurn() || performance.now() - toldAt > reportMilliseconds(job.problem)) tell();
      if (!hasTurn() && !signal.aborted) await pauseUntilNextTurn(supervisor);
    }
    return "stopped";
  } finally {
    steps.return("stopped");
    tell();
  }
}
