import type { Problem } from "../../instances/problem.js";
import type { SearchEnd } from "../../solvers/search.js";
import { type Job, reportMilliseconds, type Supervisor } from "../../solvers/solver.js";
import { Mailbox } from "./mailbox.js";
import type { Assignment, Report } from "./worker.js";
import { releaseWorker, takeWorker } from "./worker-pool.js";

/** In points, or entries of a matrix. */
const LARGE_FROM = 100_000;

const isLarge = ({ size, geometry }: Problem) => (geometry.metric === "EXPLICIT" ? size * size : size) >= LARGE_FROM;

/** Runs a built-in search in a thread of its own. On the signal this returns at once, and the thread after its step. */
export async function runInWorker(search: string, job: Job, supervisor: Supervisor): Promise<SearchEnd> {
  const worker = takeWorker();
  const mailbox = new Mailbox(job.problem.size);
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const collect = () => {
    const tour = mailbox.take();
    if (tour) supervisor.onTour(tour);
  };
  let poll: NodeJS.Timeout | undefined;
  let giveUp = () => {};
  try {
    return await new Promise<SearchEnd>((resolve, reject) => {
      giveUp = () => resolve("stopped");
      supervisor.signal.addEventListener("abort", giveUp);
      worker.on("error", reject).on("message", (report: Report) => {
        if ("end" in report) {
          releaseWorker(worker, isLarge(job.problem) ? "large" : "small");
          resolve(report.end);
        } else if (stop[0] === 0) supervisor.onBound(report.bound);
      });
      poll = setInterval(() => Promise.resolve().then(collect).catch(reject), reportMilliseconds(job.problem));
      worker.postMessage({ search, job, mailbox: mailbox.memory, stop } satisfies Assignment);
    });
  } finally {
    Atomics.store(stop, 0, 1);
    worker.unref();
    clearInterval(poll);
    supervisor.signal.removeEventListener("abort", giveUp);
    collect();
  }
}
