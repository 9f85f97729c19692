// What a recorded run is worth, now that the target, the cutoff or the cap may have changed.
import { reaches } from "../../instances/target.js";
import type { Axis, CampaignRow } from "../../models/data/campaign-rows.js";
import { firstWithin, parseTrace } from "../../models/data/trace.js";
import { toFourPlaces } from "../../running/outcome.js";
import type { Campaign, Settings } from "./campaign-file.js";
import type { RunEntry } from "./entries.js";

/** No run is capped sooner than this many seconds, below which times say more about the set-up than about the solver. */
const LEAST_CAP = 0.05;

export const axisOf = ({ byEffort }: Settings): Axis => (byEffort ? "effort" : "seconds");

/** `fastest` is the least time in which a solver has reached the instance's target. */
export function limitFor({ cutoff, cap }: Settings, fastest?: number): number {
  if (cap === undefined || fastest === undefined) return cutoff;
  return Math.min(cutoff, Math.max(LEAST_CAP, toFourPlaces(cap * fastest)));
}

export interface Standing extends Pick<CampaignRow, "status" | "seconds" | "effort" | "cutoff"> {
  entry: RunEntry;
  /** For a success, its time in the campaign's measure. */
  solvedAt?: number;
  /** The longest limit for which it tells the result. */
  holdsTo: number;
}

export function standingOf(entry: RunEntry, target: number, { settings, firstCutoff }: Campaign): Standing {
  const { status, seconds, effort, length, cutoff = firstCutoff ?? settings.cutoff } = entry;
  const axis = axisOf(settings);
  const success = ({ seconds, effort }: Pick<RunEntry, Axis>): Standing => ({
    ...{ entry, status: status === "optimal" ? status : "target", seconds, effort, cutoff: settings.cutoff },
    ...{ solvedAt: { seconds, effort }[axis], holdsTo: Number.POSITIVE_INFINITY },
  });
  const hasReached = length !== undefined && reaches(length, target);
  const trace = length === undefined ? [] : (parseTrace(entry.trace ?? "", length) ?? []);
  const point = hasReached ? firstWithin(trace, target) : undefined;
  if (point && point[axis] <= settings.cutoff) return success(point);
  if (status === "optimal" || (status === "target" && hasReached)) return success(entry);

  const ended = { entry, seconds, effort, cutoff };
  if (status === "crash" || status === "not_applicable") return { ...ended, status, holdsTo: Number.POSITIVE_INFINITY };
  if (status === "cutoff" || status === "capped") return { ...ended, status, holdsTo: cutoff };
  return { ...ended, status: "superseded", holdsTo: Math.max(entry[axis] ?? 0, trace.at(-1)?.[axis] ?? 0) };
}

/** Of the attempts at one run, a success counts, or else the one that holds longest. Of equals, the first. */
export function bestStanding(standings: Standing[]): Standing {
  const isBetter = (one: Standing, other: Standing) =>
    other.solvedAt === undefined && (one.solvedAt !== undefined || one.holdsTo > other.holdsTo);
  return standings.reduce((best, standing) => (isBetter(standing, best) ? standing : best));
}
