// The search for one member: challengers race against the leader, run by run, until they fall behind or take its place.
import { inParallel } from "../../core/parallel.js";
import { Random } from "../../core/random.js";
import { positionOfLeast } from "../../models/statistics.js";
import type { Family } from "./candidates.js";
import { propose } from "./guide.js";
import { secondsAt, type Testbed } from "./history.js";
import type { Seat } from "./seat.js";

/** A leader has mostly been lucky too. It gets one more run for so many of its challengers', which wears the luck off. */
const RUNS_FOR_ONE_OF_THE_LEADER = 6;
/** Less room than this is as good as none. */
const LEAST_ROOM = 0.01;

export class Race {
  private readonly busy = new Set<string>();

  constructor(
    private readonly testbed: Testbed,
    private readonly seat: Seat,
    private readonly families: Family[],
    private readonly seed: number,
  ) {}

  /** Goes on for as long as there is time, and anything to try. */
  async hold(hasTime: () => boolean): Promise<void> {
    const { history, jobs } = this.testbed;
    if (this.seat.instances.length === 0) return;
    await inParallel(Array.from({ length: jobs }), jobs, async () => {
      while (hasTime()) {
        const random = new Random(this.seed + 2 ** 32 * (history.runs.length + history.solvers.size));
        const challenger = this.nextChallenger(random);
        if (challenger === undefined) return;
        this.busy.add(challenger);
        await this.challenge(challenger, random, hasTime);
        this.busy.delete(challenger);
      }
    });
  }

  /** First a solver that is ahead as things now stand, then a given member that is not yet out, and else a new one. */
  private nextChallenger(random: Random): string | undefined {
    const { seat, testbed } = this;
    const { history } = testbed;
    const standings = seat.standingsOf([...history.solvers.keys()]);
    const isGiven = (solver: string) => history.given.some(({ id }) => id === solver);
    const contenders = standings
      .filter(({ solver }) => solver !== seat.leader && !seat.earlier.includes(solver) && !this.busy.has(solver))
      .filter((standing) => seat.roomOf(standing) > LEAST_ROOM && (standing.lag < 0 || isGiven(standing.solver)));
    if (contenders.length > 0) return contenders[positionOfLeast(contenders.map(({ lag }) => lag))].solver;
    const solver = propose(this.families, { history, seat, standings }, random);
    if (solver) testbed.record({ kind: "candidate", solver });
    return solver?.id;
  }

  private async challenge(challenger: string, random: Random, hasTime: () => boolean): Promise<void> {
    const { seat, testbed } = this;
    while (hasTime()) {
      const [standing] = seat.standingsOf([challenger]);
      const room = seat.roomOf(standing);
      if (room <= LEAST_ROOM) return;
      if (seat.takesLead(standing)) return testbed.record({ kind: "leader", seat: seat.number, solver: challenger });

      const instance = this.leastRunBy(challenger, random);
      const { leader } = seat;
      if (leader !== undefined && Number.isNaN(seat.parOn(instance))) {
        await this.run(leader, instance);
        continue;
      }
      // Adaptive capping (Hutter et al. 2009): the run ends as soon as it would put the challenger out.
      await this.run(challenger, instance, seat.parOn(instance) + room);
      if (leader !== undefined && random.int(RUNS_FOR_ONE_OF_THE_LEADER) === 0)
        await this.run(leader, this.leastRunBy(leader, random));
    }
  }

  private run(solver: string, instance: string, mostLoss = Number.POSITIVE_INFINITY): Promise<void> {
    const cap = secondsAt(Math.min(mostLoss, this.seat.ceilingOn(instance)));
    return this.testbed.run(solver, instance, this.seat.number, cap);
  }

  private leastRunBy(solver: string, random: Random): string {
    const { instances } = this.seat;
    const counts = instances.map((instance) => this.seat.lossesOf(solver, instance).length + random.float());
    return instances[positionOfLeast(counts)];
  }
}
