// A thread that runs one search after another.
import { parentPort } from "node:worker_threads";
import { BUILT_IN_SEARCHES } from "../../solvers/built-in.js";
import type { SearchEnd } from "../../solvers/search.js";
import type { Job } from "../../solvers/solver.js";
import { Mailbox } from "./mailbox.js";
import { joinTeam } from "./team-channel.js";

export interface Assignment {
  search: string;
  job: Job;
  mailbox: SharedArrayBuffer;
  /** In shared memory. The search is to stop once this is not 0. */
  stop: Int32Array;
}

export type Report = { bound: number } | { end: SearchEnd };

const report = (message: Report) => parentPort?.postMessage(message);

function perform({ search, job, mailbox, stop }: Assignment): SearchEnd {
  const tours = new Mailbox(job.problem.size, mailbox);
  const team = job.team && joinTeam(job.team);
  const steps = BUILT_IN_SEARCHES[search].search(job.problem, {
    ...job,
    team,
    onTour: (tour) => tours.post(tour),
    onBound: (bound) => report({ bound }),
  });
  let step = steps.next();
  while (!step.done && Atomics.load(stop, 0) === 0) step = steps.next();
  team?.leave();
  return step.value ?? "stopped";
}

parentPort?.on("message", (assignment: Assignment) => report({ end: perform(assignment) }));
