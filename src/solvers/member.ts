// The protocol of every member of a portfolio, whether it runs in the caller's thread, in a worker or as a program.
// Effort is counted in seconds' worth here: see EFFORT_PER_SECOND.
import type { Penalties, Tour } from "../engine/engine.js";
import type { Certificate } from "../exact/certificate.js";
import type { Problem } from "../instances/problem.js";
import type { SearchDefinition } from "./built-in.js";
import type { SearchEnd, SearchSettings, Team } from "./search/search.js";

/** What a run is to solve. Plain data, so that it can be sent to a thread or a process. */
export interface Job extends SearchSettings {
  problem: Problem;
  /** Whether the costs are the user's distances rounded to a fine grid, so that a coarser one would do as well. */
  isRounded: boolean;
  team?: Pick<Team, "place" | "size">;
  /** What the solve has left, for programs that want to be told a time limit. */
  left: { seconds: number; effort: number };
  /** Whether another member would take over. Only then is it worth giving up on a program that seems to hang. */
  replaceable: boolean;
}

/** What a run has done since its last report. */
export interface Report {
  effort: number;
  /** Its best tour, if that is new. */
  tour?: Tour;
  bound?: number;
  /** For the runs that start later. */
  penalties?: Penalties;
  /** The costs at which its restarts have ended. */
  restarts?: number[];
  certificate?: Certificate;
  /** For the other runs of its team. */
  news?: unknown[];
}

/** Never throws. It may stop the run. */
export type Listener = (report: Report) => void;

/** A member at work on a job. Between turns it is paused, and keeps all that it has. */
export interface Run {
  /**
   * Takes a turn: works until so much effort is spent, the run is stopped, or it ends by itself, in which case this
   * gives the reason. `tour` is a rival's that beats its own. Rejects if the member fails.
   */
  advance(effort: number, tour?: Tour): Promise<SearchEnd | undefined>;
  /** Passes on what others of its team have reported. */
  hear?(news: unknown[]): void;
  /** Settles soon, after the last report and with nothing left running. */
  stop(): Promise<void>;
}

/** The thread in which a solve's built-in searches run. */
export interface SearchThread {
  start(definition: SearchDefinition, job: Job, listener: Listener): Promise<Run>;
}

export interface Member {
  id: string;
  description: string;
  /** The most nodes on which it gets past its set-up in this many seconds. */
  capacity(seconds: number): number;
  /** Whether its runs in several threads work together. */
  teamsUp?: boolean;
  /** Whether it ends only with a proof. */
  proves?: boolean;
  /** Why it cannot run on this machine, if so. */
  whyUnavailable?(): string | undefined;
  /** Why it cannot take this problem however long it is given, if so. */
  whyUnfit?(problem: Problem): string | undefined;
  /** The run does nothing until its first turn. */
  start(job: Job, listener: Listener, thread: SearchThread): Promise<Run>;
}
