// Builds a portfolio member by member, after Hydra (Xu, Hoos and Leyton-Brown 2010).
import { inParallel } from "../../core/parallel.js";
import { mean, positionOfLeast } from "../../models/statistics.js";
import { SHARES } from "./budget.js";
import { familiesOf } from "./candidates.js";
import { secondsAt, type Testbed } from "./history.js";
import { Race } from "./race.js";
import { repeatRuns } from "./repeat.js";
import { bestOf, LEAST_SPEED_UP, Seat } from "./seat.js";

/** Outside a race, a run ends at so many times the time of the best solver on its instance. */
const CAP_FACTOR = { survey: 3, final: 6 };
const FEWEST_SURVEYED = 2;
/** The new runs on each instance by which a further member is judged, and those that the selector is trained on. */
const PASSES = { toJudge: 2, most: 5 };
/** A further member must lower the portfolio's mean loss by this, which is about 5% of its time. */
const LEAST_GAIN = 0.05;
/** The standard errors by which a leader must beat the best given member. One of a later seat has not won the race for the first. */
const CAUTION = { first: 1, later: 1.5 };

export interface HydraSettings {
  instances: string[];
  budget: number;
  /** The most members to look for. */
  seats: number;
  seed: number;
}

export interface Lineup {
  /** In the order of their seats. */
  members: string[];
  /** The best of the members that were given. */
  rival: string;
}

/** The mean of the gains, less so many of its standard errors. */
function lessStandardErrors(gains: number[], count: number): number {
  const gain = mean(gains);
  return gain - count * Math.sqrt(mean(gains.map((one) => (one - gain) ** 2)) / gains.length);
}

export class Hydra {
  constructor(
    private readonly testbed: Testbed,
    private readonly settings: HydraSettings,
  ) {}

  async build(): Promise<Lineup> {
    const { history } = this.testbed;
    const { seats } = this.settings;
    await this.survey();
    await this.search(0, [], SHARES.firstSeat);
    for (let seat = 1; seat < seats && this.members().length === seat; seat++) {
      const earlier = this.members();
      await this.confirm(earlier, PASSES.toJudge);
      await this.search(seat, earlier, SHARES.laterSeats / (seats - 1));
      const leader = history.leaders[seat];
      if (leader !== undefined) await this.confirm([...earlier, leader], PASSES.toJudge);
    }
    // What the later seats have no use for goes to the first.
    await this.search(0, [], 1);

    const rival = this.bestGiven();
    await this.confirm([history.leaders[0] as string], PASSES.toJudge);
    await this.confirm([...this.members(), rival], PASSES.most);
    // With these further runs, a member that was let in by luck may drop out.
    return { members: this.members(this.firstAgainst(rival)), rival };
  }

  /**
   * The leader of any seat that beats the rival most surely in the new runs, or else the rival. Among near equals some
   * challenger wins each race by luck, and one that was sought for a later seat can turn out the best all round.
   */
  private firstAgainst(rival: string): string {
    const { history } = this.testbed;
    const finalists = [rival, ...this.leaders()];
    const sureGains = finalists.map((solver) => {
      const gains = this.settings.instances.map((one) => this.freshLoss(rival, one) - this.freshLoss(solver, one) || 0);
      return lessStandardErrors(gains, solver === history.leaders[0] ? CAUTION.first : CAUTION.later);
    });
    return finalists[sureGains.indexOf(Math.max(...sureGains))];
  }

  private leaders(): string[] {
    return this.testbed.history.leaders.slice(0, this.settings.seats).filter((leader) => leader !== undefined);
  }

  /** Tries every given member on a few instances, and makes the best the first leader. */
  private async survey(): Promise<void> {
    const { testbed } = this;
    const { history } = testbed;
    if (history.leaders[0] !== undefined) return;
    const totals = new Map(history.given.map(({ id }) => [id, 0]));
    // The likely winner goes first, since its time caps the others.
    const bestFirst = () => [...totals].sort(([, a], [, b]) => a - b).map(([id]) => id);
    for (const [at, instance] of this.settings.instances.entries()) {
      if (at >= FEWEST_SURVEYED && history.spent("survey") > SHARES.survey * this.settings.budget) break;
      const solvers = bestFirst();
      const mostLoss = () => bestOf(history, solvers, instance) + Math.log(CAP_FACTOR.survey);
      await inParallel(solvers, testbed.jobs, async (solver) => {
        const isDone = history.runsOf(solver, instance).length > 0;
        if (!isDone) await testbed.run(solver, instance, "survey", secondsAt(mostLoss()));
      });
      // A run is missing if a later one has beaten the target at which it stopped.
      for (const [id, total] of totals) totals.set(id, total + (history.lossesOf(id, instance)[0] ?? mostLoss()));
    }
    testbed.record({ kind: "leader", seat: 0, solver: bestFirst()[0] });
  }

  private search(seat: number, earlier: string[], share: number): Promise<void> {
    const { history } = this.testbed;
    const { budget, instances, seed } = this.settings;
    const race = new Race(this.testbed, new Seat(seat, history, instances, earlier), familiesOf(history.given), seed);
    return race.hold(() => history.spent(seat) < share * budget && history.spent() < SHARES.beforeFinal * budget);
  }

  /** Runs that have won a race flatter the winner, so members are judged by new ones. */
  private confirm(solvers: string[], count: number): Promise<void> {
    const { instances, budget } = this.settings;
    const passes = { least: 1, most: count, until: SHARES.beforeAside * budget };
    return repeatRuns(this.testbed, { solvers, instances, stage: "final", passes, cap: this.cap });
  }

  private readonly cap = (solver: string, instance: string): number | undefined => {
    const { history } = this.testbed;
    if (solver === history.leaders[0]) return undefined;
    const leaders = history.leaders.filter((leader) => leader !== undefined);
    return secondsAt(bestOf(history, leaders, instance) + Math.log(CAP_FACTOR.final));
  };

  /** The leaders that add enough to those before them. */
  private members(first = this.testbed.history.leaders[0] as string): string[] {
    const members = [first];
    for (const leader of this.leaders()) if (this.adds(leader, members)) members.push(leader);
    return members;
  }

  /** The races say where the newcomer is clearly the one to take, and the new runs say what that gains. */
  private adds(newcomer: string, members: string[]): boolean {
    const { history } = this.testbed;
    const gains = this.settings.instances.map((instance) => {
      const raced = (solver: string) => {
        const losses = history.lossesOf(solver, instance, (stage) => stage !== "final");
        return losses.length > 0 ? mean(losses) : Number.POSITIVE_INFINITY;
      };
      const usual = members[positionOfLeast(members.map(raced))];
      const isChosen = raced(newcomer) < raced(usual) - Math.log(LEAST_SPEED_UP);
      return (isChosen && this.freshLoss(usual, instance) - this.freshLoss(newcomer, instance)) || 0;
    });
    return lessStandardErrors(gains, 1) > LEAST_GAIN;
  }

  /** In the runs made after the races; NaN if there are none. */
  private freshLoss(solver: string, instance: string): number {
    return mean(this.testbed.history.lossesOf(solver, instance, (stage) => stage === "final"));
  }

  /** One that dropped out of the races at once may have met only instances on which the leader failed too. */
  private bestGiven(): string {
    const { history } = this.testbed;
    const seat = new Seat(0, history, this.settings.instances, []);
    const standings = seat.standingsOf(history.given.map(({ id }) => id));
    const widest = Math.max(...standings.map(({ covered }) => covered));
    const lags = standings.map(({ runs, covered, lag }) => (runs > 0 && 2 * covered >= widest ? lag : Infinity));
    return standings[positionOfLeast(lags)].solver;
  }
}
