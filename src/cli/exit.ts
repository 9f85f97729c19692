import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * To be called last by each program. As Node exits, it waits for V8's compiler threads. If the heap is at its limit
 * then, such a thread waits in turn for a garbage collection that never comes, and the process hangs for good
 * (nodejs/node#54918 and #64274). A collection beforehand leaves megabytes of room, far more than they need.
 */
export function prepareToExit(): void {
  setFlagsFromString("--expose-gc");
  // Deno ignores the flag.
  runInNewContext("globalThis.gc?.()");
}

export function exitNow(code: number): never {
  prepareToExit();
  process.exit(code);
}
