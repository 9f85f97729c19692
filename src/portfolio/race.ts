import { setMaxListeners } from "node:events";
import type { Slot } from "../models/schedule.js";
import { after, type Job, type Solver, within } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import type { Failover } from "./failover.js";
import type { Incumbent } from "./incumbent.js";
import type { ThreadPlan } from "./thread-plans.js";
import { type SolverRun, Turn } from "./turn.js";

export type Status = "target" | "optimal" | "converged" | "cutoff" | "interrupted";

export interface RaceSettings {
  solvers: Solver[];
  plans: ThreadPlan[];
  job: Omit<Job, "seed">;
  failover: Failover;
  incumbent: Incumbent;
  clock: Clock;
  signal: AbortSignal;
}

class Race {
  private readonly runs: SolverRun[] = [];
  private status?: Status;

  /** `everyone` stops all threads. */
  constructor(
    private readonly settings: RaceSettings,
    private readonly everyone: AbortController,
  ) {}

  private get isOver(): boolean {
    return this.everyone.signal.aborted;
  }

  async run(): Promise<{ status: Status; runs: SolverRun[] }> {
    const { plans, incumbent, clock, signal } = this.settings;
    setMaxListeners(plans.length + 1, this.everyone.signal);
    this.finish(incumbent.verdict() ?? (clock.left() > 0 ? undefined : "cutoff"));
    const deadline = after(clock.left(), () => this.finish("cutoff"));
    const abandon = (error: unknown) => {
      this.everyone.abort();
      throw error;
    };
    const outcomes = await Promise.allSettled(plans.map((plan) => this.follow(plan).catch(abandon)));
    clearTimeout(deadline);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    // A program may hand in its best tour only as it is stopped.
    const status = incumbent.verdict() ?? this.status ?? (signal.aborted ? "interrupted" : "converged");
    return { status, runs: this.runs };
  }

  private finish(reason: Status | undefined): void {
    if (!reason || this.isOver) return;
    this.status = reason;
    this.everyone.abort();
  }

  private async follow(plan: ThreadPlan): Promise<void> {
    for (let slots = plan.schedule; slots.length > 0 && !this.isOver; ) {
      const id = this.settings.failover.standIn(slots[0].solver);
      if (id === undefined) return;
      const turn = this.prepareTurn(id, slots[0], plan);
      this.runs.push(turn.run);
      await turn.take();
      slots = this.slotsAfter(turn, slots, plan);
    }
  }

  private prepareTurn(id: string, { seconds }: Slot, { seed, team, mayRunInline }: ThreadPlan): Turn {
    const { solvers, job, failover, incumbent, clock } = this.settings;
    const solver = solvers.find((member) => member.id === id) as Solver;
    return new Turn(
      solver,
      { ...job, seed, team: id === team?.solver ? team : undefined },
      {
        ...{ seconds, clock, incumbent, mayRunInline, signal: this.everyone.signal },
        replaceable: failover.nextBest(id) !== undefined,
        onNews: () => this.finish(incumbent.verdict()),
      },
    );
  }

  /** What is left for a thread to do, once it has had its turn in the first of these slots. */
  private slotsAfter(turn: Turn, slots: Slot[], plan: ThreadPlan): Slot[] {
    const { end, solver } = turn.run;
    if (end === "optimal" || end === "converged") {
      const isSettled = this.settle(turn);
      // A team that has found better meanwhile cannot converge without this thread.
      return !isSettled && solver === plan.team?.solver ? slots : [];
    }
    const [slot, ...later] = slots;
    if (end !== "failed" && (later.length > 0 || this.isOver)) return later;
    const heir = this.settings.failover.replace(turn.run, !this.isOver);
    return heir && slot.role !== "presolver" ? [{ solver: heir, seconds: Infinity, role: "fallback" }] : later;
  }

  /** Ends the race on a solver's proof or convergence. Agreement on a worse tour than a rival's settles nothing. */
  private settle({ run, cost }: Turn): boolean {
    const { incumbent } = this.settings;
    if (run.end === "optimal") incumbent.prove(cost);
    if (cost > incumbent.cost) return false;
    this.finish(incumbent.verdict() ?? (incumbent.isProven() ? "optimal" : "converged"));
    return true;
  }
}

/** Follows the threads' plans side by side until one of them settles the matter, the time is up or the signal fires. */
export function race(settings: RaceSettings): Promise<{ status: Status; runs: SolverRun[] }> {
  return within(settings.signal, (everyone) => new Race(settings, everyone).run());
}
