// The saved matrix reply of a routing service.
import { InputError, quoted } from "../../core/errors.js";
import type { Cities } from "../../instances/assemble.js";
import { checkSize } from "../../instances/limits.js";
import { isRecord } from "../json-edges.js";
import { fault, type Locate, toDistance } from "../lists.js";
import type { ReadOptions } from "../options.js";
import { at, findReply, listOf, type Reply } from "./services.js";

/** In degrees. A service may move a stop to the road differently as an origin and as a destination. */
const SAME_PLACE = 0.001;

const degreesOf = (place: unknown, axis: number): number =>
  typeof at(place, axis) === "number" ? Number(at(place, axis)) : Number.NaN;

/** What a service said in place of a matrix, if it did. */
function complaintOf(data: unknown): string | undefined {
  const top = listOf(data)?.length === 1 ? at(data, 0) : data;
  if (!isRecord(top) || Object.values(top).some((value) => listOf(value)?.length)) return undefined;
  const words = [
    top.error_message,
    at(top.error, "message"),
    top.error,
    top.code && top.message,
    top.rows && top.status,
  ];
  return words.find((word) => typeof word === "string");
}

function checkSameStops({ service, shape: [rows, columns], origins, destinations }: Reply, file?: string): void {
  const isNear = (a: unknown, b: unknown) =>
    typeof a === "string"
      ? a === b
      : ![0, 1].some((axis) => Math.abs(degreesOf(a, axis) - degreesOf(b, axis)) > SAME_PLACE);
  const differ = origins && destinations && origins.some((origin, stop) => !isNear(origin, destinations[stop]));
  checkSize(rows, true, { file });
  if (rows === columns && !differ) return;
  const fact = rows === columns ? "other origins than destinations" : `${rows} origins and ${columns} destinations`;
  throw new InputError(`this reply of ${service} has ${fact}; ask for the same stops as both, in one order`, { file });
}

function labelsOf({ origins = [], shape: [size] }: Reply): Pick<Cities, "names" | "locations"> {
  if (origins.length !== size) return {};
  if (origins.every((origin) => typeof origin === "string")) return { names: origins };
  const [lon, lat] = [0, 1].map((axis) => Float64Array.from(origins, (origin) => degreesOf(origin, axis)));
  return [...lon, ...lat].every(Number.isFinite) ? { locations: { lat, lon } } : {};
}

/** The matrix in a service's reply, or undefined if the data is none. */
export function readReply(data: unknown, { measure }: ReadOptions, locate: Locate): Cities | undefined {
  const { file } = locate([]);
  const reply = findReply(data);
  const complaint = reply ? undefined : complaintOf(data);
  if (complaint) throw new InputError(`this is a service's error, not a matrix: ${quoted(complaint)}`, { file });
  if (!reply) return undefined;
  checkSameStops(reply, file);
  const { service, measures, shape } = reply;
  const chosen = measure ?? (measures.distance ? "distance" : "duration");
  const legOf = measures[chosen];
  if (!legOf) throw new InputError(`this reply of ${service} has no ${chosen}s; ask the service for them`, { file });
  const [size] = shape;
  const matrix = new Float64Array(size * size).map((_, cell) => {
    const [value, path] = legOf(Math.floor(cell / size), cell % size);
    if (typeof value === "number" && value < 0) throw fault(locate, path, "is negative");
    return toDistance(value, locate, path);
  });
  const hint = !measure && measures.distance && measures.duration ? " (--measure duration takes its durations)" : "";
  return {
    geometry: { metric: "EXPLICIT", size, matrix },
    ...labelsOf(reply),
    source: `${service}'s ${chosen}s${hint}`,
    unit: chosen === "duration" ? "s" : reply.distanceUnit,
  };
}
