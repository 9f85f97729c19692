import { quoted } from "../core/errors.js";
import { labelOf } from "./cities.js";
import { forbiddenMark } from "./forbidden.js";
import { listNames } from "./ignored.js";
import type { Instance, Matrix } from "./instance.js";

const SECONDS_IN: Record<string, number> = { s: 1, min: 60, h: 3600 };

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const unitOf = ({ geometry, unit }: Instance): string | undefined =>
  geometry.metric === "GREAT_CIRCLE" || geometry.metric === "GEO" ? "km" : unit;

function describeMatrix(geometry: Matrix, unit?: string): string[] {
  const mark = forbiddenMark(geometry);
  const entries = mark === undefined ? 0 : geometry.matrix.reduce((count, entry) => count + Number(entry === mark), 0);
  return [
    `${geometry.symmetric ? "symmetric" : "asymmetric"}${unit ? `, in ${unit}` : ""}`,
    ...(entries > 0 ? [`${counted(geometry.symmetric ? entries / 2 : entries, "leg")} forbidden`] : []),
  ];
}

function describeCities({ dimension, geometry, source, unit, segmentEnds }: Instance): string {
  const stops = counted(dimension, segmentEnds ? "segment" : "stop");
  if (geometry.metric === "EXPLICIT")
    return [stops, source ?? "a matrix", ...describeMatrix(geometry, unit)].join(", ");
  const exact: Record<string, string> = {
    EUCLIDEAN: "straight-line distances",
    MANHATTAN: "Manhattan distances",
    MAXIMUM: "Chebyshev distances",
    GREAT_CIRCLE: "great-circle km",
  };
  return [stops, source, exact[geometry.metric] ?? `TSPLIB's ${geometry.metric} distances`].filter(Boolean).join(", ");
}

/** What was read, as in "6 stops, columns lat and lon, great-circle km", and what was not. */
export const describeInstance = (instance: Instance): string =>
  [describeCities(instance), instance.joined, instance.ignored && `ignored: ${listNames(instance.ignored)}`]
    .filter(Boolean)
    .join("; ");

/** What kind of route was asked for, as in `an open path from "A" to "B"`. Undefined for a plain round trip. */
export function describeRoute(instance: Instance, cities: readonly number[]): string | undefined {
  const { path, maximize, order, kept } = instance;
  const [first, last] = [cities[0], cities[cities.length - 1]].map((city) => quoted(labelOf(instance, city)));
  const rules = [
    maximize && "with the greatest sum",
    kept && `with its first ${kept.length === 1 ? "stop" : `${kept.length} stops`} kept`,
    order && (order.title === undefined ? "in the given order" : `in the order of ${quoted(order.title)}`),
  ].filter(Boolean);
  if (!path && rules.length === 0) return undefined;
  return [path ? `an open path from ${first} to ${last}` : `a round trip from ${first}`, ...rules].join(", ");
}

function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = { h: Math.floor(whole / 3600), min: Math.floor(whole / 60) % 60, s: whole % 60 };
  return Object.entries(parts)
    .flatMap(([unit, count]) => (count > 0 ? [`${count} ${unit}`] : []))
    .join(" ");
}

/** A length for people: whole, or to six digits, with its unit. */
export function formatLength(length: number, unit?: string): string {
  const seconds = length * (SECONDS_IN[unit ?? ""] ?? Number.NaN);
  if (seconds >= 60 && seconds < 1e12) return formatDuration(seconds);
  const digits =
    Number.isSafeInteger(Math.round(length)) && Math.abs(length) >= 1e5
      ? Math.round(length)
      : Number(length.toPrecision(6));
  return unit ? `${digits} ${unit}` : String(digits);
}
