import type { Slot } from "../models/schedule.js";
import { after } from "../solvers/pacing.js";
import { type Job, type Solver, within } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import { Contender } from "./contender.js";
import type { Failover } from "./failover.js";
import type { Incumbent } from "./incumbent.js";
import type { SolverRun, Status } from "./solution.js";
import type { ThreadPlan } from "./thread-plans.js";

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
  private readonly contenders: Contender[] = [];
  /** One for each contender, since Node warns of a signal with many listeners. */
  private readonly stoppers: AbortController[] = [];
  private status?: Status;

  /** `everyone` stops all threads. */
  constructor(
    private readonly settings: RaceSettings,
    private readonly everyone: AbortController,
  ) {
    everyone.signal.addEventListener("abort", () => {
      for (const stopper of this.stoppers) stopper.abort();
    });
  }

  private get isOver(): boolean {
    return this.everyone.signal.aborted;
  }

  async run(): Promise<{ status: Status; runs: SolverRun[] }> {
    const { plans, incumbent, clock, signal } = this.settings;
    this.finish(incumbent.verdict() ?? (clock.left() > 0 ? undefined : "cutoff"));
    const callOff = after(clock.left(), () => this.finish("cutoff"));
    const abandon = (error: unknown) => {
      this.everyone.abort();
      throw error;
    };
    const outcomes = await Promise.allSettled(plans.map((plan) => this.follow(plan).catch(abandon)));
    callOff();
    this.everyone.abort();
    await Promise.all(this.contenders.map(({ ended }) => ended));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    // A program may hand in its best tour only as it is stopped.
    const status = incumbent.verdict() ?? this.status ?? (signal.aborted ? "interrupted" : "converged");
    return { status, runs: this.contenders.map(({ run }) => run) };
  }

  private finish(reason: Status | undefined): void {
    if (!reason || this.isOver) return;
    this.status = reason;
    this.everyone.abort();
  }

  private async follow(plan: ThreadPlan): Promise<void> {
    const paused = new Map<string, Contender>();
    for (let { schedule: slots, rest } = plan; (slots.length > 0 || rest) && !this.isOver; ) {
      if (rest && slots.length === 0) {
        [slots, rest] = [await rest(), undefined];
        continue;
      }
      const id = this.settings.failover.standIn(slots[0].solver);
      if (id === undefined) return;
      const contender = paused.get(id) ?? this.enter(id, plan);
      paused.set(id, contender);
      await contender.takeTurn(slots[0].seconds);
      if (contender.hasEnded) paused.delete(id);
      slots = contender.hasEnded ? this.slotsAfterEnd(contender, slots, plan) : slots.slice(1);
    }
  }

  private enter(id: string, { seed, team, mayRunInline }: ThreadPlan): Contender {
    const { solvers, job, failover, incumbent, clock } = this.settings;
    const solver = solvers.find((member) => member.id === id) as Solver;
    const stopper = new AbortController();
    const contender = new Contender(
      solver,
      { ...job, seed, team: id === team?.solver ? team : undefined },
      {
        ...{ clock, incumbent, mayRunInline, signal: stopper.signal },
        replaceable: failover.nextBest(id) !== undefined,
        onNews: () => this.finish(incumbent.verdict()),
      },
    );
    this.stoppers.push(stopper);
    this.contenders.push(contender);
    return contender;
  }

  /** What is left for a thread to do, once a solver has ended in the first of these slots. */
  private slotsAfterEnd(contender: Contender, slots: Slot[], plan: ThreadPlan): Slot[] {
    const { end, solver } = contender.run;
    const [slot, ...later] = slots;
    if (end === "optimal" || end === "converged") {
      if (this.settle(contender)) return [];
      // A team that has found better meanwhile cannot converge without this thread.
      return solver === plan.team?.solver ? slots : later;
    }
    if (end !== "failed" && (later.length > 0 || this.isOver)) return later;
    const heir = this.settings.failover.replace(contender.run, !this.isOver);
    return heir && slot.role !== "presolver" ? [{ solver: heir, seconds: Infinity, role: "fallback" }] : later;
  }

  /** Ends the race on a solver's proof or convergence. Agreement on a worse tour than a rival's settles nothing. */
  private settle({ run, cost }: Contender): boolean {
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
