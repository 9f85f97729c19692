import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Team } from "../../solvers/search.js";
import type { Job } from "../../solvers/solver.js";

/** A place in a team whose threads talk over a broadcast channel. */
export function joinTeam({ channel: name, place }: NonNullable<Job["team"]>): Team & { leave(): void } {
  const channel = new BroadcastChannel(name);
  const unheard: unknown[] = [];
  // News goes to the listener while the thread's event loop runs, and waits in the channel while it does not.
  channel.onmessage = (event) => unheard.push((event as { data: unknown }).data);
  return {
    place,
    tell: (news) => channel.postMessage(news),
    // Node takes a broadcast channel for a port here, though its typings do not.
    hear: () => unheard.shift() ?? receiveMessageOnPort(channel as unknown as MessagePort)?.message,
    leave: () => channel.close(),
  };
}
