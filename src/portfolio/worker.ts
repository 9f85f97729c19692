import { BroadcastChannel, type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import type { SearchEnd, Team } from "../solvers/search.js";
import type { Job } from "../solvers/solver.js";
import { Mailbox } from "./mailbox.js";

export interface Assignment {
  search: string;
  job: Job;
  mailbox: SharedArrayBuffer;
}

export type Report = { bound: number } | { end: SearchEnd };

const report = (message: Report) => parentPort?.postMessage(message);

function joinTeam({ channel: name, place }: NonNullable<Job["team"]>): Team {
  const channel = new BroadcastChannel(name);
  return {
    place,
    tell: (news) => channel.postMessage(news),
    // Node takes a broadcast channel for a port here, though its typings do not.
    hear: () => receiveMessageOnPort(channel as unknown as MessagePort)?.message,
  };
}

// The likely search is loaded while the main thread is still reading the instance.
if (Object.hasOwn(BUILT_IN_SEARCHES, workerData)) BUILT_IN_SEARCHES[workerData].load();

// The listener stays, so that the thread lives until it is ended from outside.
parentPort?.on("message", async ({ search, job: { problem, team, ...settings }, mailbox }: Assignment) => {
  const tours = new Mailbox(problem.size, mailbox);
  const end = (await BUILT_IN_SEARCHES[search].load())(problem, {
    ...settings,
    team: team && joinTeam(team),
    // The thread is ended from outside, which also works in the middle of a long step.
    shouldStop: () => false,
    onTour: (tour) => tours.post(tour),
    onBound: (bound) => report({ bound }),
  });
  report({ end });
});
