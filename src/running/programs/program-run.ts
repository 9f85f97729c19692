import { complete } from "../../core/steps.js";
import { after } from "../../core/stopping.js";
import type { Tour } from "../../engine/engine.js";
import type { Job, Listener, Member, Run } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { checkedCost } from "../judge.js";
import { Pacing } from "./pacing.js";

/** How the driver of an outside program is stopped and paused, and how it reports. */
export interface ProgramControl {
  signal: AbortSignal;
  pacing: Pacing;
  /** Checks a tour and gives its cost. Throws if it is no valid tour. */
  onTour(tour: Tour): number;
}

/** Runs a program, again and again if need be. Settles soon after the signal, with nothing left running. */
type Driver = (job: Job, control: ProgramControl) => Promise<SearchEnd>;

/** An outside program counts no effort, so the seconds of its turns stand for that. */
class ProgramRun implements Run, ProgramControl {
  private readonly stopper = new AbortController();
  readonly signal = this.stopper.signal;
  readonly pacing = new Pacing();
  private ended?: Promise<SearchEnd>;
  private countedTo = 0;

  constructor(
    private readonly drive: Driver,
    private readonly job: Job,
    private readonly listener: Listener,
  ) {}

  async advance(effort: number): Promise<SearchEnd | undefined> {
    this.countedTo = performance.now();
    this.pacing.resume();
    this.ended ??= this.drive(this.job, this);
    let callOff = () => {};
    const turn = new Promise<undefined>((resolve) => {
      callOff = after(effort, () => resolve(undefined));
    });
    try {
      return await Promise.race([this.ended, turn]);
    } finally {
      callOff();
      this.report();
      // A program that is being stopped must be free to hand in its tour.
      if (!this.signal.aborted) this.pacing.pause();
    }
  }

  async stop(): Promise<void> {
    this.stopper.abort();
    await this.ended;
  }

  onTour(tour: Tour): number {
    const cost = complete(checkedCost(this.job.problem, tour));
    this.report(tour);
    return cost;
  }

  private report(tour?: Tour): void {
    const now = performance.now();
    const effort = this.pacing.isPaused ? 0 : (now - this.countedTo) / 1000;
    this.countedTo = now;
    this.listener({ effort, tour });
  }
}

export const byProgram =
  (drive: Driver): Member["start"] =>
  async (job, listener) =>
    new ProgramRun(drive, job, listener);
