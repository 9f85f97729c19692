import type { Problem } from "../../instances/problem.js";
import type { SearchDefinition } from "../../solvers/built-in.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { type Job, reportMilliseconds, type Supervisor } from "../../solvers/solver.js";
import { type Assignment, type Report, STOP } from "./assignment.js";
import { Mailbox } from "./mailbox.js";
import { releaseWorker, takeWorker } from "./worker-pool.js";

/** In points, or entries of a matrix. */
const LARGE_FROM = 100_000;

const isLarge = ({ size, geometry }: Problem) => (geometry.metric === "EXPLICIT" ? size * size : size) >= LARGE_FROM;

/** Runs a built-in search in a thread of its own. On the signal this returns at once, and the thread after its step. */
export async function runInWorker(definition: SearchDefinition, job: Job, supervisor: Supervisor): Promise<SearchEnd> {
  const { signal, pacing } = supervisor;
  if (signal.aborted) return "stopped";
  const worker = takeWorker();
  const [own, handed] = [0, 1].map(() => new Mailbox(job.problem.size));
  const grant = new Int32Array(new SharedArrayBuffer(4));
  const setGrant = (milliseconds: number) => {
    Atomics.store(grant, 0, milliseconds);
    Atomics.notify(grant, 0);
  };
  const resume = () => {
    const tour = pacing.takeHandedTour();
    if (tour) handed.post(tour);
    setGrant(Math.min(Math.max(grant[0] + 1, Math.ceil(1000 * pacing.granted)), 2 ** 31 - 1));
  };
  const collect = () => {
    const tour = own.take();
    if (tour) supervisor.onTour(tour);
  };
  const hear = (report: Report) => {
    if ("bound" in report) return supervisor.onBound(report.bound);
    collect();
    pacing.pause();
  };
  resume();
  const unwatch = pacing.watch({ resume });
  let poll: NodeJS.Timeout | undefined;
  let giveUp = () => {};
  try {
    return await new Promise<SearchEnd>((resolve, reject) => {
      const guarded = (action: () => void) => Promise.resolve().then(action).catch(reject);
      giveUp = () => resolve("stopped");
      signal.addEventListener("abort", giveUp);
      worker.on("error", reject).on("message", (report: Report) => {
        if ("end" in report) {
          releaseWorker(worker, isLarge(job.problem) ? "large" : "small");
          resolve(report.end);
        } else if (grant[0] !== STOP) guarded(() => hear(report));
      });
      poll = setInterval(() => guarded(collect), reportMilliseconds(job.problem));
      worker.postMessage({ definition, job, mailboxes: [own.memory, handed.memory], grant } satisfies Assignment);
    });
  } finally {
    setGrant(STOP);
    unwatch();
    worker.unref();
    clearInterval(poll);
    signal.removeEventListener("abort", giveUp);
    collect();
  }
}
