// What `solve` prints for people, and for a pipe.
import { counted, formatLength } from "../instances/describe.js";
import type { Progress } from "../running/options.js";
import { NOBODY } from "../running/outcome.js";
import type { Solution } from "../running/solution.js";
import { alignColumns } from "./output.js";

/** A terminal shows this many stops, half from each end of a longer tour. */
const STOPS_SHOWN = 40;
const STATUSES = {
  target: "the target is reached",
  optimal: "proven",
  converged: "a better tour is unlikely",
  cutoff: "the time or the effort ran out",
  interrupted: "the best tour so far",
};

export const inFull = (length: number): string =>
  String(Number.isInteger(length) ? length : Number(length.toPrecision(12)));
/** A gap that is closing must not read as 0 before it is. */
const percent = (share: number): string =>
  `${share >= 1e-4 || share === 0 ? (100 * share).toFixed(2) : (100 * share).toPrecision(1)}%`;

export function describeProgress({ solver, length, gap, upperBound }: Progress, cutoff: number, unit?: string): string {
  const quality =
    gap === undefined ? "" : `, within ${percent(gap)} of the ${upperBound === undefined ? "lower" : "upper"} bound`;
  return `${(performance.now() / 1000).toFixed(1)}${cutoff < Infinity ? `/${cutoff}` : ""} s  ${solver}  length ${formatLength(length, unit)}${quality}`;
}

function summaryRows(solution: Solution, shown: (length: number) => string): string[][] {
  const { name, dimension, read, length, status, gap, solver, choice, seconds, forbiddenLegs } = solution;
  const { route, reversed, lowerBound, upperBound } = solution;
  const limit = lowerBound ?? upperBound;
  const bound =
    limit === undefined || forbiddenLegs ? [] : [["bound", `${shown(limit)}${gap ? ` (gap ${percent(gap)})` : ""}`]];
  const failure = `no allowed tour (${solution.infeasible ? "none exists" : "none was found"}; this one has a forbidden leg)`;
  return [
    [
      "instance",
      `${name} (${reversed ? counted(dimension, "segment") : `${dimension} ${dimension === 1 ? "city" : "cities"}`})`,
    ],
    ["read", read],
    ...(route ? [["route", route]] : []),
    ["length", shown(length)],
    ...(reversed
      ? [["reversed", `${reversed.filter(Boolean).length} of the segments; the length is the travel between them`]]
      : []),
    ...bound,
    ["status", forbiddenLegs ? failure : `${status} (${STATUSES[status]})`],
    ...(seconds.features > 0 ? [["features", `measured in ${(1000 * seconds.features).toFixed(0)} ms`]] : []),
    ["choice", choice],
    ["solver", solver === NOBODY ? `${solver} (this is the tour that the search started from)` : solver],
    ["time", `${seconds.total.toFixed(2)} s`],
  ];
}

function stopsOf({ names, tour, reversed }: Solution) {
  const stops = names ?? tour;
  return {
    stops: reversed ? stops.map((stop, at) => (reversed[at] ? `${stop} (reversed)` : stop)) : stops,
    between: names || reversed ? " → " : " ",
  };
}

/** Every digit, and the whole tour last. */
export function describeForPipe(solution: Solution, withTour: boolean): string {
  const { stops, between } = stopsOf(solution);
  return alignColumns([...summaryRows(solution, inFull), ...(withTour ? [["tour", stops.join(between)]] : [])]);
}

/** The summary comes last, so that it stays in view. */
export function describeForPeople(solution: Solution, withTour: boolean): string {
  const { stops, between } = stopsOf(solution);
  const isLong = stops.length > STOPS_SHOWN;
  const listed = isLong ? [...stops.slice(0, STOPS_SHOWN / 2), "…", ...stops.slice(-STOPS_SHOWN / 2)] : stops;
  const tour = [
    ["tour", listed.join(between)],
    ...(isLong ? [["", `--tour route.csv writes all ${stops.length} stops`]] : []),
  ];
  return alignColumns([
    ...(withTour ? tour : []),
    ...summaryRows(solution, (length) => formatLength(length, solution.unit)),
  ]);
}
