import { PLACES, SIX } from "./reading.js";

/** Distances of a hundred times, and durations of ten times the six stops'. The leg from 0 to 1 has no route. */
const legs = (make) =>
  SIX.map((row, from) => row.map((entry, to) => make(from === 0 && to === 1 ? null : entry, from, to)));
const [distances, durations] = [100, 10].map((factor) => legs((entry) => entry && factor * entry));
const waypoints = PLACES.map(([, lat, lon]) => ({ location: [lon, lat] }));
const locations = PLACES.map(([, lat, lon]) => ({ lat, lon }));
const addresses = PLACES.map(([name]) => name);

const routes = (make) => legs(make).flat();
const found = (entry, fields, otherwise) => (entry === null ? otherwise : fields);

/** In the shapes that each service's documentation gives, with the unit of the distances. */
export const REPLIES = {
  OSRM: ["m", { code: "Ok", durations, distances, sources: waypoints, destinations: waypoints }],
  openrouteservice: [
    "mi",
    { durations, distances, sources: waypoints, destinations: waypoints, metadata: { query: { units: "mi" } } },
  ],
  Valhalla: [
    "km",
    {
      sources_to_targets: legs((entry, from, to) => ({
        distance: entry && 100 * entry,
        time: entry && 10 * entry,
        from_index: from,
        to_index: to,
      })),
      ...{ sources: locations, targets: locations, units: "kilometers" },
    },
  ],
  "Valhalla, concise": ["mi", { sources_to_targets: { durations, distances }, units: "miles" }],
  "Google's Distance Matrix": [
    "m",
    {
      ...{ origin_addresses: addresses, destination_addresses: addresses, status: "OK" },
      rows: legs((entry) =>
        entry === null
          ? { status: "ZERO_RESULTS" }
          : { status: "OK", distance: { value: 100 * entry }, duration: { value: 10 * entry } },
      ).map((elements) => ({ elements })),
    },
  ],
  "Google's Routes": [
    "m",
    legs((entry, from, to) => ({
      ...{ originIndex: from || undefined, destinationIndex: to || undefined, status: {} },
      ...(entry === null
        ? { condition: "ROUTE_NOT_FOUND" }
        : { condition: "ROUTE_EXISTS", distanceMeters: 100 * entry || undefined, duration: `${10 * entry}s` }),
    }))
      .flat()
      .reverse(),
  ],
  "Google's Routes, from Go's client": [
    "m",
    routes((entry, from, to) => ({
      ...{ origin_index: from || undefined, destination_index: to || undefined },
      ...found(
        entry,
        { condition: 1, distance_meters: 100 * entry, duration: { seconds: 10 * entry } },
        { condition: 2 },
      ),
    })),
  ],
  "Google's Routes, from .NET's client with no condition": [
    "m",
    routes((entry, OriginIndex, DestinationIndex) => ({
      ...{ OriginIndex, DestinationIndex, Condition: 0, DistanceMeters: 100 * entry, StaticDuration: null },
      Duration: found(entry, { Seconds: 10 * entry, Nanos: 0 }, null),
    })),
  ],
  "Google's Distance Matrix, from Java's client and inside a response": [
    "m",
    {
      data: {
        ...{ originAddresses: addresses, destinationAddresses: addresses },
        rows: legs((entry) => ({
          ...{
            status: found(entry, "OK", "NOT_FOUND"),
            distance: { inMeters: 100 * entry },
            duration: { inSeconds: 10 * entry },
          },
        })).map((elements) => ({ elements })),
      },
    },
  ],
  "GraphHopper's job": ["m", { status: "finished", solution: { distances, times: durations, weights: durations } }],
  TomTom: [
    "m",
    {
      data: routes((entry, originIndex, destinationIndex) => ({
        ...{ originIndex, destinationIndex },
        ...found(
          entry,
          { routeSummary: { lengthInMeters: 100 * entry, travelTimeInSeconds: 10 * entry } },
          { detailedError: {} },
        ),
      })),
    },
  ],
  "Google's Routes, from the client for pages": [
    "m",
    {
      matrix: {
        rows: legs((entry) =>
          found(
            entry,
            { distanceMeters: 100 * entry, durationMillis: 10_000 * entry },
            { condition: "ROUTE_NOT_FOUND" },
          ),
        ).map((items) => ({ items })),
      },
    },
  ],
  "Azure Maps": [
    "m",
    {
      matrix: legs((entry) =>
        found(
          entry,
          {
            statusCode: 200,
            response: { routeSummary: { lengthInMeters: 100 * entry, travelTimeInSeconds: 10 * entry } },
          },
          { statusCode: 400 },
        ),
      ),
    },
  ],
  HERE: [
    "m",
    {
      matrix: {
        ...{ numOrigins: 6, numDestinations: 6, errorCodes: routes((entry) => found(entry, 0, 1)) },
        ...{ distances: routes((entry) => 100 * entry), travelTimes: routes((entry) => 10 * entry) },
      },
    },
  ],
  Amazon: [
    "m",
    {
      RouteMatrix: legs((entry) => ({
        Distance: 100 * entry,
        Duration: 10 * entry,
        Error: found(entry, undefined, "NoRoute"),
      })),
    },
  ],
};
