import { messageOf } from "../core/errors.js";
import type { SearchEnd } from "../solvers/search.js";
import { after, type Job, type Solver, type Supervisor, within } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import type { Incumbent } from "./incumbent.js";

/** One solver's turn. It is `stopped` by the end of its slot, the cutoff, an interruption or a rival's success. */
export interface SolverRun {
  solver: string;
  seed: number;
  seconds: number;
  end: SearchEnd | "failed";
  error?: string;
}

export interface TurnSettings extends Pick<Supervisor, "signal" | "replaceable" | "mayRunInline"> {
  /** The length of the slot. */
  seconds: number;
  clock: Clock;
  incumbent: Incumbent;
  /** Called after each tour and each bound. */
  onNews(): void;
}

/** A solver's turn, whose tours and bounds go to the incumbent. */
export class Turn {
  readonly run: SolverRun;
  /** The cost of the solver's own best tour. */
  cost = Number.POSITIVE_INFINITY;

  constructor(
    private readonly solver: Solver,
    private readonly job: Job,
    private readonly settings: TurnSettings,
  ) {
    this.run = { solver: solver.id, seed: job.seed, seconds: 0, end: "stopped" };
  }

  /** Never rejects: a failure is recorded in `run`. */
  take(): Promise<void> {
    const { seconds, clock, incumbent, signal } = this.settings;
    return within(signal, async (slot) => {
      const started = clock.elapsed();
      const timer = after(seconds, () => slot.abort());
      try {
        const end = await this.solver.run(this.job, this.supervisor(slot.signal));
        this.run.end = incumbent.meetsTarget(this.cost) ? "target" : end;
      } catch (error) {
        this.run.end = "failed";
        this.run.error = messageOf(error);
      }
      clearTimeout(timer);
      this.run.seconds = clock.since(started);
    });
  }

  private supervisor(signal: AbortSignal): Supervisor {
    const { seconds, clock, incumbent, replaceable, mayRunInline, onNews } = this.settings;
    return {
      seconds: Math.min(seconds, clock.left()),
      signal,
      replaceable,
      mayRunInline,
      onTour: (tour, claimedCost) => {
        const cost = incumbent.offer(tour, this.solver.id, claimedCost);
        this.cost = Math.min(this.cost, cost);
        onNews();
        return cost;
      },
      onBound(bound) {
        incumbent.prove(bound);
        onNews();
      },
    };
  }
}
