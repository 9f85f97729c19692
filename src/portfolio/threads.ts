import { endThread } from "../core/end-thread.js";
import type { Problem } from "../instances/problem.js";
import type { SearchEnd } from "../solvers/search.js";
import { type Job, reportMilliseconds, type Supervisor } from "../solvers/solver.js";
import { Mailbox } from "./mailbox.js";
import { takeThread } from "./spare-thread.js";
import type { Assignment, Report } from "./worker.js";

const sharedProblems = new WeakMap<Problem, Problem>();

/** A matrix can take 200 MB, so all threads read one copy. */
function shared(problem: Problem): Problem {
  const { geometry } = problem;
  if (geometry.metric !== "EXPLICIT") return problem;
  let copy = sharedProblems.get(problem);
  if (!copy) {
    const matrix = new Float64Array(new SharedArrayBuffer(geometry.matrix.byteLength));
    matrix.set(geometry.matrix);
    copy = { ...problem, geometry: { ...geometry, matrix } };
    sharedProblems.set(problem, copy);
  }
  return copy;
}

/** Runs a built-in search in a thread of its own, which the signal ends wherever it is. */
export async function runInThread(search: string, job: Job, supervisor: Supervisor): Promise<SearchEnd> {
  const thread = takeThread(search);
  const mailbox = new Mailbox(job.problem.size);
  const collect = () => {
    const tour = mailbox.take();
    if (tour) supervisor.onTour(tour);
  };
  let poll: NodeJS.Timeout | undefined;
  let stop = () => {};
  try {
    return await new Promise<SearchEnd>((resolve, reject) => {
      stop = () => resolve("stopped");
      supervisor.signal.addEventListener("abort", stop);
      thread.on("message", (report: Report) =>
        "end" in report ? resolve(report.end) : supervisor.onBound(report.bound),
      );
      thread.on("error", reject);
      poll = setInterval(() => Promise.resolve().then(collect).catch(reject), reportMilliseconds(job.problem));
      const assignment: Assignment = { search, job: { ...job, problem: shared(job.problem) }, mailbox: mailbox.memory };
      thread.postMessage(assignment);
    });
  } finally {
    clearInterval(poll);
    supervisor.signal.removeEventListener("abort", stop);
    endThread(thread);
    collect();
  }
}
