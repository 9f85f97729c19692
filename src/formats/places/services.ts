// Where each routing service puts the distances and durations in its matrix reply, and how it marks a leg with no route.
import type { JsonPath } from "../../core/text/json.js";
import { MEASURES } from "../options.js";

type Measure = (typeof MEASURES)[number];
/** A leg's cost and where it stands. */
type Leg = [value: unknown, path: JsonPath];

export interface Reply {
  service: string;
  /** The numbers of origins and destinations. */
  shape: [number, number];
  /** Those that it has. */
  measures: Partial<Record<Measure, (from: number, to: number) => Leg>>;
  distanceUnit?: string;
  /** Each as an address, or as longitude and latitude. */
  origins?: unknown[];
  destinations?: unknown[];
}

/** The value at a path, if there is one. */
export const at = (value: unknown, ...path: JsonPath): unknown =>
  path.reduce(
    (inner, key) => (inner instanceof Object ? (inner as Record<PropertyKey, unknown>)[key] : undefined),
    value,
  );
export const listOf = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

function shapeOf(rows: unknown, ...inner: JsonPath): Reply["shape"] {
  const widths = listOf(rows)?.map((row) => listOf(at(row, ...inner))?.length ?? 0) ?? [];
  return [widths.length, widths.find((width) => width !== widths.length) ?? widths.length];
}

/** The measures for which any leg has a value, given where to find each. */
function measuresAt(
  data: unknown,
  size: number,
  pathOf: (measure: Measure, from: number, to: number) => JsonPath,
): Reply["measures"] {
  const legOf =
    (measure: Measure) =>
    (from: number, to: number): Leg => [at(data, ...pathOf(measure, from, to)), pathOf(measure, from, to)];
  const has = (measure: Measure) =>
    Array.from({ length: size }).some((_, from) =>
      [0, size - 1].some((to) => legOf(measure)(from, to)[0] !== undefined),
    );
  return Object.fromEntries(MEASURES.filter(has).map((measure) => [measure, legOf(measure)]));
}

/** OSRM's table service and openrouteservice's matrix: seconds, and metres unless the query asked for other units. */
function osrm(data: unknown): Reply | undefined {
  const rows = at(data, "distances") ?? at(data, "durations");
  if (!listOf(rows) || !(at(data, "code") || at(data, "metadata", "query") || at(data, "sources", 0, "location")))
    return undefined;
  const shape = shapeOf(rows);
  const [origins, destinations] = ["sources", "destinations"].map((key) =>
    listOf(at(data, key))?.map((point) => at(point, "location")),
  );
  const units = at(data, "metadata", "query", "units");
  return {
    ...{ service: at(data, "code") ? "OSRM" : "openrouteservice", shape, origins, destinations },
    measures: measuresAt(data, shape[0], (measure, from, to) => [`${measure}s`, from, to]),
    distanceUnit: units === "km" || units === "mi" ? units : "m",
  };
}

/** Valhalla's sources_to_targets, verbose or concise: seconds, and kilometres or miles. */
function valhalla(data: unknown): Reply | undefined {
  const top = "sources_to_targets";
  const table = at(data, top);
  if (!table) return undefined;
  const shape = shapeOf(listOf(table) ?? at(table, "distances") ?? at(table, "durations"));
  const pathOf = (measure: Measure, from: number, to: number) =>
    listOf(table) ? [top, from, to, measure === "duration" ? "time" : measure] : [top, `${measure}s`, from, to];
  const [origins, destinations] = ["sources", "targets"].map((key) =>
    listOf(at(data, key))
      ?.flat()
      .map((point) => [at(point, "lon"), at(point, "lat")]),
  );
  const distanceUnit = at(data, "units") === "miles" || at(data, "units") === "mi" ? "mi" : "km";
  return {
    service: "Valhalla",
    shape,
    measures: measuresAt(data, shape[0], pathOf),
    distanceUnit,
    origins,
    destinations,
  };
}

/** Google's Distance Matrix: seconds and metres. An element whose status is not OK has neither. */
function googleMatrix(data: unknown): Reply | undefined {
  if (!at(data, "rows", 0, "elements")) return undefined;
  const shape = shapeOf(at(data, "rows"), "elements");
  const pathOf = (measure: Measure, from: number, to: number) => {
    const element = ["rows", from, "elements", to];
    const hasTraffic = measure === "duration" && at(data, ...element, "duration_in_traffic");
    return [...element, hasTraffic ? "duration_in_traffic" : measure, "value"];
  };
  const [origins, destinations] = ["origin", "destination"].map((end) =>
    listOf(at(data, `${end}_addresses`) ?? at(data, `${end}Addresses`)),
  );
  return {
    service: "Google",
    shape,
    measures: measuresAt(data, shape[0], pathOf),
    distanceUnit: "m",
    origins,
    destinations,
  };
}

/** Google's computeRouteMatrix: elements in any order, which leave out a field that is 0, with durations such as "160s". */
function googleRoutes(data: unknown): Reply | undefined {
  const elements = listOf(data);
  if (
    !elements
      ?.slice(0, 3)
      .some((element) => (at(element, "originIndex") ?? at(element, "destinationIndex")) !== undefined)
  )
    return undefined;
  const ends = elements.map((element) =>
    ["originIndex", "destinationIndex"]
      .map((key) => at(element, key) ?? 0)
      .map((index) => (Number.isInteger(index) ? Number(index) : -1)),
  );
  const places = new Map(ends.map((pair, place) => [pair.join(), place]));
  const shape = [0, 1].map((end) => ends.reduce((most, pair) => Math.max(most, pair[end] + 1), 0)) as Reply["shape"];
  const keys = { distance: "distanceMeters", duration: "duration" };
  const legOf =
    (measure: Measure) =>
    (from: number, to: number): Leg => {
      const place = places.get(`${from},${to}`) ?? -1;
      const exists =
        place >= 0 && at(elements, place, "condition") !== "ROUTE_NOT_FOUND" && !at(elements, place, "status", "code");
      const value = at(elements, place, keys[measure]) ?? 0;
      return [exists ? (typeof value === "string" ? value.replace(/s$/, "") : value) : null, [place, keys[measure]]];
    };
  const present = MEASURES.filter((measure) => elements.some((element) => at(element, keys[measure]) !== undefined));
  return {
    service: "Google",
    shape,
    measures: Object.fromEntries(present.map((measure) => [measure, legOf(measure)])),
    distanceUnit: "m",
  };
}

export const findReply = (data: unknown): Reply | undefined =>
  valhalla(data) ?? googleMatrix(data) ?? googleRoutes(data) ?? osrm(data);
