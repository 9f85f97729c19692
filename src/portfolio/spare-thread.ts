import { Worker } from "node:worker_threads";
import { packagePath } from "../core/package-path.js";

/** Always the built file, since a thread cannot load the sources. */
const WORKER = packagePath("dist/bin/worker.js");

let spare: Worker | undefined;

// Flags of the host program, such as --input-type, need not suit the thread.
const startThread = (search: string) => new Worker(WORKER, { workerData: search, execArgv: [] });

/** Starts a thread ahead of need, so that it boots while the instance is read and measured. It keeps no process alive. */
export function warmUp(likelySearch: string): void {
  if (spare) return;
  const thread = startThread(likelySearch);
  thread.unref();
  // If it breaks while it waits, the next search starts its own, and the fault is reported there.
  thread.once("error", () => {
    if (spare === thread) spare = undefined;
  });
  spare = thread;
}

/** A thread that has run no search yet. */
export function takeThread(search: string): Worker {
  const thread = spare ?? startThread(search);
  spare = undefined;
  thread.ref();
  return thread;
}
