import { Worker } from "node:worker_threads";
import { packagePath } from "../core/package-path.js";

/** Always the built file, since a thread cannot load the sources. */
const WORKER = packagePath("dist/bin/worker.js");

let spares: Worker[] = [];

// Flags of the host program, such as --input-type, need not suit the thread.
const startThread = (search: string) => new Worker(WORKER, { workerData: search, execArgv: [] });

/** Starts threads ahead of need, so that they boot while the instance is read and measured. They keep no process alive. */
export function warmUp(likelySearch: string, count = 1): void {
  while (spares.length < count) {
    const thread = startThread(likelySearch);
    thread.unref();
    // If it breaks while it waits, the next search starts its own, and the fault is reported there.
    thread.once("error", () => {
      spares = spares.filter((spare) => spare !== thread);
    });
    spares.push(thread);
  }
}

/** A thread that has run no search yet. */
export function takeThread(search: string): Worker {
  const thread = spares.shift() ?? startThread(search);
  thread.ref();
  return thread;
}
