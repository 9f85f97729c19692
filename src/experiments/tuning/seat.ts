import { mean } from "../../models/statistics.js";
import { type History, type Stage, secondsAt } from "./history.js";

/** A typical standard deviation of the losses of one solver's runs on one instance. */
const NOISE = 0.6;
/** The quicker of two equal solvers seems to gain by luck, so a further member counts only where it is this much quicker. */
export const LEAST_SPEED_UP = 1.5;
/** An instance on which a further member would have to take less than this is left to the earlier ones. */
const SHORTEST_CAP = 0.005;
/** How far a challenger may fall behind at first, in summed losses. For a later seat, the ceilings leave less to luck. */
const SLACK = { first: 1.5, later: 0.75 };
/** The slack shrinks by this with each run, so that an equal of the leader does not race for ever. */
const DRIFT = 0.06;
/** A challenger takes the lead after no fewer runs. */
const FEWEST_RUNS = 16;

/** How a solver's runs compare with the leader's on the same instances. */
export interface Standing {
  solver: string;
  runs: number;
  /** The instances that it has run on. */
  covered: number;
  /** By how much its loss exceeds the leader's, on average over those. */
  lag: number;
}

/**
 * One place in the portfolio, and the rules of the race for it. As in Hydra (Xu, Hoos and Leyton-Brown 2010), a solver is
 * judged by what it adds to the members in the earlier seats: no run counts as worse than theirs on that instance.
 */
export class Seat {
  /** Those on which there is something to gain. */
  readonly instances: string[];
  readonly slack: number;
  private readonly ceilings: Map<string, number>;

  constructor(
    readonly number: number,
    private readonly history: History,
    instances: string[],
    readonly earlier: string[],
  ) {
    const ceilingOn = (instance: string) => bestOf(history, earlier, instance) - Math.log(LEAST_SPEED_UP);
    this.ceilings = new Map(instances.map((instance) => [instance, ceilingOn(instance)]));
    this.instances = instances.filter((instance) => secondsAt(this.ceilingOn(instance)) > SHORTEST_CAP);
    this.slack = number === 0 ? SLACK.first : SLACK.later;
  }

  /** A later seat has none until some solver has gained anything. */
  get leader(): string | undefined {
    return this.history.leaders[this.number];
  }

  ceilingOn(instance: string): number {
    return this.ceilings.get(instance) as number;
  }

  /** The races for later seats cap their runs so early that all losers look alike, so those runs are left out. */
  lossesOf(solver: string, instance: string): number[] {
    const isTelling = (stage: Stage) => typeof stage === "string" || stage <= this.number;
    return this.history.lossesOf(solver, instance, isTelling).map((loss) => Math.min(loss, this.ceilingOn(instance)));
  }

  /** The loss to beat. It is NaN where the leader has yet to run. */
  parOn(instance: string): number {
    return this.leader === undefined ? this.ceilingOn(instance) : mean(this.lossesOf(this.leader, instance));
  }

  standingsOf(solvers: string[]): Standing[] {
    const pars = new Map(this.instances.map((instance) => [instance, this.parOn(instance)]));
    return solvers.map((solver) => {
      const lags: number[] = [];
      let runs = 0;
      for (const instance of this.history.instancesOf(solver)) {
        const par = pars.get(instance) ?? Number.NaN;
        const losses = Number.isNaN(par) ? [] : this.lossesOf(solver, instance);
        runs += losses.length;
        if (losses.length > 0) lags.push(mean(losses) - par);
      }
      return { solver, runs, covered: lags.length, lag: runs > 0 ? mean(lags) : 0 };
    });
  }

  /** By how much a challenger's next run may exceed the leader's loss. It is out once there is no room (after Wald 1945). */
  roomOf({ runs, lag }: Standing): number {
    return Math.max(0, this.slack - DRIFT * runs) - runs * lag;
  }

  /** Whether it has met every instance, and is ahead when both are charged a standard error. */
  takesLead({ runs, covered, lag }: Standing): boolean {
    if (covered < this.instances.length || runs < FEWEST_RUNS) return false;
    const leaderRuns = this.leader === undefined ? runs : this.standingsOf([this.leader])[0].runs;
    return lag + NOISE * Math.max(0, runs ** -0.5 - leaderRuns ** -0.5) < 0;
  }
}

/** The mean loss of the best of these solvers on an instance; Infinity if none has run there. */
export function bestOf(history: History, solvers: string[], instance: string): number {
  const means = solvers.map((solver) => mean(history.lossesOf(solver, instance)));
  return Math.min(...means.filter((loss) => !Number.isNaN(loss)));
}
