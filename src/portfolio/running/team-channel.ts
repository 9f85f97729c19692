import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Team } from "../../solvers/search/search.js";
import type { Job } from "../../solvers/solver.js";

const REST_MILLISECONDS = 0.5;

/** A place in a team whose threads talk over a broadcast channel. */
export function joinTeam({ channel: name, place, size }: NonNullable<Job["team"]>): Team & { leave(): void } {
  const channel = new BroadcastChannel(name);
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  const unheard: unknown[] = [];
  // News goes to the listener while the thread's event loop runs, and waits in the channel while it does not.
  channel.onmessage = (event) => unheard.push((event as { data: unknown }).data);
  return {
    place,
    size,
    tell: (news) => channel.postMessage(news),
    // Node takes a broadcast channel for a port here, though its typings do not.
    hear: () => unheard.shift() ?? receiveMessageOnPort(channel as unknown as MessagePort)?.message,
    rest: () => Atomics.wait(neverSet, 0, 0, REST_MILLISECONDS),
    leave: () => channel.close(),
  };
}
