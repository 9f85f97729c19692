import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { TEXT } from "./worker-source.js";

/**
 * A thread is ended only after it has rested, since Node 20 can abort the process if it ends one for which V8 is still
 * compiling. An idle thread collects no garbage, so one that has held a large problem goes soon, as do
 * any beyond one for each core.
 */
const IDLE_MILLISECONDS = { long: 60_000, short: 1000 };

const idle = new Map<Worker, NodeJS.Timeout>();

export function takeWorker(): Worker {
  for (const [worker, retirement] of idle) {
    clearTimeout(retirement);
    idle.delete(worker);
    worker.ref();
    return worker;
  }
  // From text, since a program that bundles us takes no files along. Its own flags need not suit the thread.
  return new Worker(TEXT, { eval: true, execArgv: [] });
}

/** Keeps a thread for the next search. It keeps no process alive. */
export function releaseWorker(worker: Worker, lastProblem: "small" | "large"): void {
  const retire = () => {
    idle.delete(worker);
    worker.terminate();
  };
  worker.removeAllListeners("message").removeAllListeners("error").unref();
  const isWanted = lastProblem === "small" && idle.size < availableParallelism();
  idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS[isWanted ? "long" : "short"]).unref());
}
