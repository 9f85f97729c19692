// How a run's best length fell with time and effort, and how that is written in one cell of a table.
import { reaches } from "../../instances/target.js";
import { toDigits } from "../statistics.js";

export interface TracePoint {
  seconds: number;
  effort: number;
  length: number;
}

/** A point is dropped if a better one follows before time and effort have grown by this share. */
const RESOLUTION = 0.05;
const EXCESS_DIGITS = 4;

/** Where the run first had a tour of at most this length, if it ever did. */
export const firstWithin = (trace: TracePoint[], target: number): TracePoint | undefined =>
  trace.find(({ length }) => reaches(length, target));

function thinned(trace: TracePoint[]): TracePoint[] {
  const kept: TracePoint[] = [];
  for (const point of trace.toReversed()) {
    const next = kept.at(-1);
    const isSoon = (axis: "seconds" | "effort") => next !== undefined && next[axis] <= (1 + RESOLUTION) * point[axis];
    if (!(isSoon("seconds") && isSoon("effort"))) kept.push(point);
  }
  return kept.reverse();
}

/** Words of `seconds:effort:excess`, where the excess is over the last length, which the table holds elsewhere. */
export function formatTrace(trace: TracePoint[]): string {
  const excessOf = (length: number) => toDigits(length - trace[trace.length - 1].length, EXCESS_DIGITS);
  return thinned(trace)
    .map(({ seconds, effort, length }) => `${seconds}:${effort}:${excessOf(length)}`)
    .join(" ");
}

/** Undefined if the text is no trace. */
export function parseTrace(text: string, lastLength: number): TracePoint[] | undefined {
  const points = text === "" ? [] : text.split(" ").map((word) => word.split(":").map(Number.parseFloat));
  if (!points.every((numbers) => numbers.length === 3 && numbers.every((number) => number >= 0))) return undefined;
  return points.map(([seconds, effort, excess]) => ({ seconds, effort, length: lastLength + excess }));
}
