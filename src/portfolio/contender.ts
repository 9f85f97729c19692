import { messageOf } from "../core/errors.js";
import { after, Pacing } from "../solvers/pacing.js";
import type { Job, Solver, Supervisor } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import type { Incumbent } from "./incumbent.js";
import type { SolverRun } from "./solution.js";

export interface ContenderSettings extends Pick<Supervisor, "signal" | "replaceable" | "mayRunInline"> {
  clock: Clock;
  incumbent: Incumbent;
  /** Called after each tour and each bound. */
  onNews(): void;
}

/** A solver in a race. It runs in turns, and its tours and bounds go to the incumbent. */
export class Contender {
  readonly run: SolverRun;
  /** The cost of the best tour that it has had. */
  cost = Number.POSITIVE_INFINITY;
  hasEnded = false;
  /** Never rejects: a failure is recorded in `run`. */
  ended?: Promise<void>;
  private readonly pacing = new Pacing();

  constructor(
    private readonly solver: Solver,
    private readonly job: Job,
    private readonly settings: ContenderSettings,
  ) {
    this.run = { solver: solver.id, seed: job.seed, seconds: 0, end: "stopped" };
  }

  /** Settles when the turn is over, or the solver has ended. */
  async takeTurn(seconds: number): Promise<void> {
    const { pacing, solver } = this;
    const { clock, incumbent } = this.settings;
    const started = clock.elapsed();
    let unwatch = () => {};
    const paused = new Promise<void>((pause) => {
      unwatch = pacing.watch({ pause });
    });
    pacing.resume(seconds, incumbent.solver && incumbent.cost < this.cost ? incumbent.tour : undefined);
    const callOff = solver.pacesItself ? undefined : after(seconds, () => pacing.pause());
    this.ended ??= this.runToEnd();
    await Promise.race([paused, this.ended]);
    callOff?.();
    unwatch();
    this.run.seconds = clock.since(started - this.run.seconds);
  }

  private async runToEnd(): Promise<void> {
    try {
      const end = await this.solver.run(this.job, this.supervisor());
      this.run.end = this.settings.incumbent.meetsTarget(this.cost) ? "target" : end;
    } catch (error) {
      this.run.end = "failed";
      this.run.error = messageOf(error);
    }
    this.hasEnded = true;
  }

  private supervisor(): Supervisor {
    const { clock, incumbent, signal, replaceable, mayRunInline, onNews } = this.settings;
    return {
      ...{ seconds: clock.left(), signal, pacing: this.pacing, replaceable, mayRunInline },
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
