// The solves of one thread take turns, one slice in each round of the event loop, so that the host never waits long.

import type { Steps } from "./steps.js";

export const SLICE_MILLISECONDS = 5;

const waiting: (() => void)[] = [];

/** A browser has no setImmediate, and holds timers back. */
function soon(action: () => void): void {
  if (typeof setImmediate === "function") {
    setImmediate(action);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  Object.assign(port1, {
    onmessage() {
      port1.close();
      action();
    },
  });
  port2.postMessage(undefined);
}

function wakeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) soon(wakeNext);
}

export function nextSlice(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) soon(wakeNext);
  });
}

/** Runs the steps, and lets other work go on after each slice. Steps that fit into one are done before this returns. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (let endsAt = performance.now() + SLICE_MILLISECONDS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < endsAt) continue;
    await nextSlice();
    endsAt = performance.now() + SLICE_MILLISECONDS;
  }
}
