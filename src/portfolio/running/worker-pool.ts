import { Worker } from "node:worker_threads";
import { packagePath } from "../../core/package-path.js";

/**
 * A thread is ended only after it has rested, since Node 20 can abort the process if it ends one for which V8 is still
 * compiling. An idle thread collects no garbage, so one that has held a large problem goes soon.
 */
const IDLE_MILLISECONDS = { small: 60_000, large: 1000 };

const idle = new Map<Worker, NodeJS.Timeout>();

export function takeWorker(): Worker {
  for (const [worker, retirement] of idle) {
    clearTimeout(retirement);
    idle.delete(worker);
    worker.ref();
    return worker;
  }
  // Always the built file, since a thread cannot load the sources. Flags of the host program need not suit it.
  return new Worker(packagePath("dist/bin/worker.js"), { execArgv: [] });
}

/** Keeps a thread for the next search. It keeps no process alive. */
export function releaseWorker(worker: Worker, lastProblem: "small" | "large"): void {
  const retire = () => {
    idle.delete(worker);
    worker.terminate();
  };
  worker.removeAllListeners("message").removeAllListeners("error").unref();
  idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS[lastProblem]).unref());
}
