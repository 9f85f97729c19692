import type { Slot } from "../models/schedule.js";
import type { Failover } from "./failover.js";
import type { Policy, RunRecord, Seen, Turn } from "./policy.js";

/** While there is no allowed tour, each member gets this many seconds' worth, and twice as much in each further round. */
const FIRST_TRY = { least: 0.1, node: 2e-4 };
/** A scheduled member may first take twice its predicted time, up to so many of those tries. */
const MOST_TRIES_IN_FIRST = 4;

export interface Following {
  seen: Seen;
  failover: Failover;
  /** The number of nodes. */
  size: number;
  /** The user has named the member, so that it runs to its end before another looks for an allowed tour. */
  isAsked?: boolean;
  /** What the model expects of each member. One may have no allowed tour until nearly then. */
  predictions?: Record<string, number>;
  hints?: Turn["hints"];
  /** The thread's place in a team, while it runs this member. */
  team?: Turn["team"] & { member: string };
}

const hasConverged = ({ end }: RunRecord) => end === "converged" || end === "optimal";

/** Agreement on a worse tour than a rival's, or on one with a forbidden leg, settles nothing. */
const settles = (run: RunRecord, seen: Seen) =>
  hasConverged(run) && run.cost <= seen.best.cost && !seen.lacksAllowedTour;

const firstTry = ({ size }: Following) => Math.max(FIRST_TRY.least, FIRST_TRY.node * size);

function patienceWith(member: string, following: Following): number {
  const [least, predicted] = [firstTry(following), following.predictions?.[member] ?? 0];
  return Math.max(least, Math.min(2 * predicted, MOST_TRIES_IN_FIRST * least));
}

function turnOf(member: string, effort: number, { failover, hints, team }: Following): Turn {
  const replaceable = failover.nextBest(member) !== undefined;
  return { member, effort, hints, replaceable, team: member === team?.member ? team : undefined };
}

/**
 * Members differ most in whether they find an allowed tour at all, so all try in turn, until one has a tour or a proof that
 * there is none. Gives the last run.
 */
async function* seekAllowedTour(first: string, following: Following): AsyncGenerator<Turn, RunRecord, RunRecord> {
  const { seen, failover } = following;
  for (let effort = firstTry(following); ; effort *= 2) {
    for (const member of failover.rotaAfter(first)) {
      const run = yield turnOf(member, effort, following);
      if (run.end && !hasConverged(run)) failover.replace(run);
      else if (!seen.lacksAllowedTour) return run;
    }
  }
}

/** The policy that plays a schedule, slot by slot. The next best takes over from a member that fails. */
export async function* follow(schedule: readonly Slot[], following: Following): Policy {
  const { seen, failover, isAsked, team } = following;
  for (const slot of schedule) {
    let member = failover.standIn(slot.solver);
    for (let effort = slot.seconds; member !== undefined && effort > 0; ) {
      const share = seen.lacksAllowedTour && !isAsked ? Math.min(effort, patienceWith(member, following)) : effort;
      let run = yield turnOf(member, share, following);
      effort = share < effort ? effort - share : 0;
      if (run.end && !hasConverged(run)) {
        const heir = failover.replace(run);
        [member, effort] = [slot.role === "presolver" ? undefined : heir, Number.POSITIVE_INFINITY];
        continue;
      }
      if (seen.lacksAllowedTour) {
        // Whoever finds an allowed tour is the likeliest to better it.
        run = yield* seekAllowedTour(member, following);
        if (isAsked && run.member !== member)
          failover.warn?.(`${member} found no tour without a forbidden leg; ${run.member} takes over`);
        [member, effort] = [run.member, Number.POSITIVE_INFINITY];
      }
      if (settles(run, seen)) return "converged";
      // A team that has found better meanwhile cannot converge without this thread.
      if (run.end) effort = member === team?.member ? Number.POSITIVE_INFINITY : 0;
    }
  }
  return undefined;
}
