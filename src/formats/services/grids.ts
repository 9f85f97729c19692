// The services that reply with a row for each origin: where each puts its legs, and how it marks one with no route.
import { at, distanceUnitOf, listOf, type Measure, measuresAt, type Reply, shapeOf } from "./reply.js";

/** OSRM's and Mapbox's table, and openrouteservice's matrix: seconds, and metres unless the query asked for other units. */
export function osrm(data: unknown): Reply | undefined {
  const rows = at(data, "distances") ?? at(data, "durations");
  if (!listOf(rows) || !(at(data, "code") || at(data, "metadata", "query") || at(data, "sources", 0, "location")))
    return undefined;
  const shape = shapeOf(rows);
  const [origins, destinations] = ["sources", "destinations"].map((key) =>
    listOf(at(data, key))?.map((point) => at(point, "location")),
  );
  return {
    ...{ service: at(data, "code") ? "OSRM" : "openrouteservice", shape, origins, destinations },
    measures: measuresAt(data, shape[0], (measure, from, to) => [`${measure}s`, from, to]),
    distanceUnit: distanceUnitOf(at(data, "metadata", "query", "units"), "m"),
  };
}

/** GraphHopper's matrix: metres and seconds. */
export function graphHopper(data: unknown): Reply | undefined {
  const rows = at(data, "distances") ?? at(data, "times");
  const isSigned =
    at(data, "info", "copyrights") || at(data, "info", "took") !== undefined || listOf(at(data, "weights", 0));
  if (!listOf(at(rows, 0)) || !isSigned || at(data, "names") || at(data, "ids")) return undefined;
  const shape = shapeOf(rows);
  const pathOf = (measure: Measure, from: number, to: number) => [
    measure === "duration" ? "times" : "distances",
    from,
    to,
  ];
  return { service: "GraphHopper", shape, measures: measuresAt(data, shape[0], pathOf), distanceUnit: "m" };
}

/** Valhalla's sources_to_targets, verbose or concise, in kilometres or miles. Geoapify's is like it, but in metres. */
export function valhalla(data: unknown): Reply | undefined {
  const top = "sources_to_targets";
  const table = at(data, top);
  if (!table) return undefined;
  const shape = shapeOf(listOf(table) ?? at(table, "distances") ?? at(table, "durations"));
  const pathOf = (measure: Measure, from: number, to: number) =>
    listOf(table) ? [top, from, to, measure === "duration" ? "time" : measure] : [top, `${measure}s`, from, to];
  const [origins, destinations] = ["sources", "targets"].map((key) =>
    listOf(at(data, key))
      ?.flat()
      .map((point) => at(point, "original_location") ?? at(point, "location") ?? [at(point, "lon"), at(point, "lat")]),
  );
  const isGeoapify = (at(data, "distance_units") ?? at(table, 0, 0, "source_index")) !== undefined;
  return {
    ...{ service: isGeoapify ? "Geoapify" : "Valhalla", shape, origins, destinations },
    measures: measuresAt(data, shape[0], pathOf),
    distanceUnit: isGeoapify
      ? distanceUnitOf(at(data, "distance_units"), at(data, "units") === "imperial" ? "mi" : "m")
      : distanceUnitOf(at(data, "units"), "km"),
  };
}

/** Google's Distance Matrix: seconds and metres. An element whose status is not OK has no route. */
export function googleMatrix(data: unknown): Reply | undefined {
  if (!at(data, "rows", 0, "elements")) return undefined;
  const shape = shapeOf(at(data, "rows"), "elements");
  const pathOf = (measure: Measure, from: number, to: number) => {
    const element = ["rows", from, "elements", to];
    const hasTraffic = measure === "duration" && at(data, ...element, "duration_in_traffic", "value");
    const amount = [...element, hasTraffic ? "duration_in_traffic" : measure];
    // Java's client has names of its own for the value.
    return [...amount, ["inMeters", "inSeconds"].find((key) => at(data, ...amount, key) !== undefined) ?? "value"];
  };
  const hasFailed = (from: number, to: number) => (at(data, "rows", from, "elements", to, "status") ?? "OK") !== "OK";
  const [origins, destinations] = ["origin", "destination"].map((end) => listOf(at(data, `${end}_addresses`)));
  const measures = measuresAt(data, shape[0], pathOf, hasFailed);
  return { service: "Google", shape, measures, distanceUnit: "m", origins, destinations };
}

/** HERE's flat matrix: metres and seconds. A leg with an error has no route, or one that breaks the vehicle's limits. */
export function here(data: unknown): Reply | undefined {
  const [rows, columns] = ["numOrigins", "numDestinations"].map((key) => at(data, key));
  const cells = listOf(at(data, "distances") ?? at(data, "travelTimes"));
  if (
    typeof rows !== "number" ||
    typeof columns !== "number" ||
    cells?.length !== rows * columns ||
    !Number.isInteger(rows) ||
    rows < 1
  )
    return undefined;
  const pathOf = (measure: Measure, from: number, to: number) => [
    measure === "duration" ? "travelTimes" : "distances",
    from * columns + to,
  ];
  const hasFailed = (from: number, to: number) => at(data, "errorCodes", from * columns + to);
  return {
    service: "HERE",
    shape: [rows, columns],
    measures: measuresAt(data, rows, pathOf, hasFailed),
    distanceUnit: "m",
  };
}

/** Amazon Location's RouteMatrix: seconds, and metres unless its summary names a unit. */
export function amazon(data: unknown): Reply | undefined {
  const top = "RouteMatrix";
  if (!listOf(at(data, top, 0))) return undefined;
  const shape = shapeOf(at(data, top));
  const pathOf = (measure: Measure, from: number, to: number) => {
    const duration = at(data, top, from, to, "DurationSeconds") === undefined ? "Duration" : "DurationSeconds";
    return [top, from, to, measure === "duration" ? duration : "Distance"];
  };
  const measures = measuresAt(data, shape[0], pathOf, (from, to) => at(data, top, from, to, "Error"));
  return { service: "Amazon", shape, measures, distanceUnit: distanceUnitOf(at(data, "Summary", "DistanceUnit"), "m") };
}
