import { setFlagsFromString } from "node:v8";
import type { Worker } from "node:worker_threads";

/**
 * Node 20 aborts the whole process if V8's background compiler asks for a garbage-collection task while its thread is
 * being taken down. Such tasks are turned off for that moment, on all versions that may share the fault.
 */
const NEEDS_GUARD = Number.parseInt(process.versions.node, 10) < 24;

let ending = 0;

/** Ends a thread wherever it is. A thread that has computed much should wait for this, rather than end by itself. */
export async function endThread(thread: Worker): Promise<void> {
  if (NEEDS_GUARD && ending++ === 0) setFlagsFromString("--no-incremental-marking-task");
  await thread.terminate();
  if (NEEDS_GUARD && --ending === 0) setFlagsFromString("--incremental-marking-task");
}
