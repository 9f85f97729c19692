// From the incumbent and the runs to what the caller is told.
import type { RunRecord } from "../choosing/policy.js";
import { quoted } from "../core/errors.js";
import { inStretches, type Steps } from "../core/steps.js";
import { fromHome, labelOf } from "../instances/cities.js";
import { describeInstance, describeRoute, unitOf } from "../instances/describe.js";
import { reversedIn } from "../instances/distance.js";
import { forbiddenLegs } from "../instances/forbidden.js";
import type { CityId, Instance } from "../instances/instance.js";
import { signed } from "../instances/rules/maximum.js";
import { listSome } from "../models/model.js";
import type { Clock } from "./clock.js";
import { proofFor } from "./job.js";
import type { Judge } from "./judge.js";
import type { Loop } from "./loop.js";
import type { Progress, SolveOptions } from "./options.js";
import type { Solution, SolverRun, Status } from "./solution.js";

/** In place of a solver, for the tour that the search started from. */
export const NOBODY = "none";

export const toFourPlaces = (value: number): number => Math.round(1e4 * value) / 1e4;

function boundOf(judge: Judge): Pick<Solution, "lowerBound" | "upperBound" | "gap"> {
  const { lowerBound, instance } = judge;
  if (lowerBound === undefined) return {};
  const [bound, excess] = [signed(instance, lowerBound), judge.routeOf().length - lowerBound];
  const gap = excess === 0 || bound > 0 ? { gap: excess && excess / bound } : {};
  return instance.maximize ? { upperBound: bound, ...gap } : { lowerBound: bound, ...gap };
}

export function progressOf(judge: Judge, seconds: number, effort: number): Progress {
  const { instance, finder = NOBODY } = judge;
  const { cities, length } = judge.routeOf();
  // Few listeners want the tour, and none wants it in a log.
  const get = () => fromHome(instance, cities).map((city) => instance.ids[city]);
  return Object.defineProperty(
    { seconds, effort, solver: finder, length: signed(instance, length), ...boundOf(judge) },
    "tour",
    { get },
  );
}

function warningOf(legs: [number, number][], instance: Instance, isProven: boolean): string {
  const label = (city: number) => quoted(labelOf(instance, city));
  const listed = listSome(legs.map(([from, to]) => `from ${label(from)} to ${label(to)}`));
  return `no tour ${isProven ? "exists" : "was found"} without a forbidden leg; this one goes ${listed}`;
}

function* labelsOf<Label>(cities: number[], labels: Label[]): Steps<Label[]> {
  const listed: Label[] = [];
  yield* inStretches(cities.length, (from, to) => {
    for (let stop = from; stop < to; stop++) listed.push(labels[cities[stop]]);
  });
  return listed;
}

/** The tour and its measures. It warns of a forbidden leg. */
export function* routeOf(judge: Judge, warn?: (message: string) => void) {
  const { instance } = judge;
  const { name, dimension, ids, names } = instance;
  const { cities: unturned, length } = judge.routeOf();
  const cities = fromHome(instance, unturned);
  const { minimised } = judge.reduction;
  const forbidden = forbiddenLegs(minimised, cities);
  const isProven = judge.isInfeasible || judge.isOptimal;
  if (forbidden.length > 0) warn?.(warningOf(forbidden, instance, isProven));
  const unit = unitOf(instance);
  const tour = yield* labelsOf(cities, ids);
  const labels = names && { names: yield* labelsOf(cities, names) };
  const [route, reversed] = [describeRoute(instance, cities), reversedIn(instance, cities)];
  // Which entries of a matrix forbid a leg depends on whether high ones are bad.
  const read = describeInstance(instance.geometry.metric === "EXPLICIT" ? minimised : instance);
  return {
    ...{ name, dimension, read, ...(route && { route }), ...(instance.path && { path: true as const }) },
    ...{ length: signed(instance, length), ...(unit && { unit }) },
    ...{ tour, ...labels, ...(reversed && { reversed }) },
    ...(forbidden.length > 0 && {
      forbiddenLegs: forbidden.map(([from, to]): [CityId, CityId] => [ids[from], ids[to]]),
      ...(isProven && { infeasible: true as const }),
    }),
    ...boundOf(judge),
  };
}

/** A search's proof is on the costs, and may not carry over to the user's numbers. */
function endOf({ tour, cost, end }: RunRecord, judge: Judge): SolverRun["end"] {
  if (end === "failed") return end;
  if (tour && judge.meetsTarget(tour, cost)) return "target";
  if (cost === judge.best.cost && judge.isOptimal) return "optimal";
  return end === "optimal" || end === "converged" ? "converged" : "stopped";
}

export function runOf(record: RunRecord, judge: Judge): SolverRun {
  const { member, seed, seconds, effort, tour, error } = record;
  return {
    ...{ solver: member, seed, seconds: toFourPlaces(seconds), effort: toFourPlaces(effort) },
    ...(tour && { length: signed(judge.instance, judge.routeOf(tour).length) }),
    end: endOf(record, judge),
    ...(error !== undefined && { error }),
  };
}

/** Why the tour is still the rough one that the search started from. */
function whyNoTour(runs: RunRecord[], limit?: string): string {
  const members = listSome([...new Set(runs.map(({ member }) => member))]);
  const gave = runs.some(({ tour }) => tour) ? "no better tour" : "no tour";
  const cause = runs.length === 0 ? "there was no time to search" : `${members} gave ${gave}`;
  return `${cause}${limit ? ` within ${limit}` : ""}, so the tour is only a rough first one`;
}

/** What the caller should know of a solve that has not brought all that was asked for. */
export function shortfallOf(status: Status, loop: Loop, judge: Judge, options: SolveOptions, clock: Clock) {
  const limit = clock.left() > 0 ? `the effort of ${options.effort}` : `the cutoff of ${clock.cutoff} s`;
  const isRough = !judge.finder && !options.initialTour;
  if (isRough && status === "cutoff") return whyNoTour(loop.runs, limit);
  if (isRough && status === "converged") return whyNoTour(loop.runs);
  if (proofFor(options) !== "required" || status === "target") return undefined;
  if (judge.best.isProven && !judge.isOptimal)
    return `the distances had to be rounded, so the proof shows only the ${judge.instance.maximize ? "upper" : "lower"} bound`;
  if (options.certificate && !loop.certificate) {
    const cause = status === "optimal" ? "it was not complete in time, or too large" : "the proof is not finished";
    return `there is no certificate, since ${cause}`;
  }
  return status === "cutoff" ? `there was no proof within ${limit}` : undefined;
}
