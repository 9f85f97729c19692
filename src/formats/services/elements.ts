// The services that reply with a list of legs in any order: Google's computeRouteMatrix, and TomTom.
import { quoted } from "../../core/errors.js";
import { counted } from "../../instances/describe.js";
import { toNumber } from "../lists.js";
import { MEASURES } from "../options.js";
import { at, type Leg, listOf, type Measure, type Reply } from "./reply.js";

const ENDS = ["originIndex", "destinationIndex"];
/** Where an element may have each measure. The first that any element has counts. */
const KEYS: Record<Measure, string[][]> = {
  distance: [["distanceMeters"], ["routeSummary", "lengthInMeters"]],
  duration: [["duration"], ["staticDuration"], ["routeSummary", "travelTimeInSeconds"]],
};
/** Google's conditions, by name and by the number that some clients save. */
const ROUTE_EXISTS: unknown[] = ["ROUTE_EXISTS", "RouteExists", 1];
const ROUTE_NOT_FOUND: unknown[] = ["ROUTE_NOT_FOUND", "RouteNotFound", 2];

/** A duration is "160s", or `{ seconds, nanos }`, whose seconds may be text or the two halves of a long number. */
function amountOf(value: unknown): unknown {
  if (typeof value === "string") return value.replace(/s$/, "");
  if (!(value instanceof Object)) return value ?? 0;
  const seconds = at(value, "seconds", "low") ?? at(value, "seconds") ?? 0;
  const total = toNumber(seconds) + toNumber(at(value, "nanos") ?? 0) / 1e9;
  return Number.isNaN(total) ? value : total;
}

const hasFailed = (element: unknown): boolean =>
  ![0, "0", "OK"].includes((at(element, "status", "code") ?? 0) as string);

/** With no condition, which has to be asked for, a route shows by its measures. Some clients fill in a distance of 0. */
function hasRoute(element: unknown): boolean {
  const condition = at(element, "condition");
  if (ROUTE_NOT_FOUND.includes(condition) || hasFailed(element)) return false;
  const has = (measure: Measure, test: (value: unknown) => unknown) =>
    KEYS[measure].some((path) => test(at(element, ...path)));
  return (
    ROUTE_EXISTS.includes(condition) ||
    Boolean(at(element, "routeSummary")) ||
    has("distance", Boolean) ||
    has("duration", (value) => value !== undefined && value !== null)
  );
}

/** Fields that are 0 may be left out. */
export function elementList(data: unknown): Reply | undefined {
  const elements = listOf(data);
  if (!elements?.slice(0, 3).some((element) => ENDS.some((key) => at(element, key) !== undefined))) return undefined;
  const ends = elements.map((element) =>
    ENDS.map((key) => toNumber(at(element, key) ?? 0)).map((index) => (Number.isInteger(index) ? index : -1)),
  );
  const shape = [0, 1].map((end) => ends.reduce((most, pair) => Math.max(most, pair[end] + 1), 0)) as Reply["shape"];
  const places = new Map(ends.map((pair, place) => [pair.join(), place]));
  const legOf =
    (path: string[]) =>
    (from: number, to: number): Leg => {
      const place = places.get(`${from},${to}`) ?? -1;
      return [
        place >= 0 && hasRoute(elements[place]) ? amountOf(at(elements, place, ...path)) : null,
        [place, ...path],
      ];
    };
  // A client that fills in every field has zeros for those that were not asked for.
  const isGiven = (path: string[]) => elements.some((element) => Number(amountOf(at(element, ...path))) !== 0);
  const isPresent = (path: string[]) => elements.some((element) => at(element, ...path) !== undefined);
  const isAnyGiven = Object.values(KEYS).flat().some(isGiven);
  const measures = MEASURES.flatMap((measure) =>
    KEYS[measure]
      .filter(isAnyGiven ? isGiven : isPresent)
      .slice(0, 1)
      .map((path) => [measure, legOf(path)]),
  );

  const error = at(
    elements.find((element) => at(element, "error")),
    "error",
  );
  const failed = elements.filter(hasFailed);
  const listed = ends.filter(([from, to], place) => from !== to && places.get(`${from},${to}`) === place).length;
  const absent = shape[0] * (shape[0] - 1) - listed;
  const reason = quoted(at(failed, 0, "status", "message") ?? at(failed, 0, "status", "code"));
  return {
    service: elements.some((element) => at(element, "routeSummary")) ? "TomTom" : "Google",
    ...{ shape, measures: Object.fromEntries(measures), distanceUnit: "m" },
    failure: error ? String(at(error, "message") ?? at(error, "status") ?? JSON.stringify(error)) : undefined,
    warnings: [
      ...(failed.length > 0
        ? [`the service failed on ${counted(failed.length, "leg")}, with ${reason}; such a leg is forbidden`]
        : []),
      ...(absent > 0
        ? [`the reply lacks ${counted(absent, "leg")}, so it may be cut short; such a leg is forbidden`]
        : []),
    ],
  };
}

/** The same elements in rows: Google's for JavaScript in a page, and those of Azure Maps and TomTom's version 1. */
export function elementGrid(data: unknown): Reply | undefined {
  const rows = (listOf(at(data, "rows")) ?? listOf(data))?.map((row) => listOf(at(row, "items") ?? row) ?? []);
  if (!rows || !(at(data, "rows", 0, "items") || at(rows, 0, 0, "statusCode"))) return undefined;
  const elements = rows.flatMap((row, originIndex) =>
    row.map((item, destinationIndex) => {
      const milliseconds = at(item, "durationMillis") ?? at(item, "staticDurationMillis");
      const duration = typeof milliseconds === "number" ? milliseconds / 1000 : undefined;
      return { ...Object(at(item, "response") ?? item), originIndex, destinationIndex, duration };
    }),
  );
  const reply = elementList(elements);
  return reply && { ...reply, service: at(data, "rows") ? "Google" : "Azure Maps or TomTom" };
}
