// A tour as a list of stops, which every written format is made from.
import type { Cell } from "../../core/text/rows.js";
import { distanceFunction } from "../../instances/distance.js";
import type { Instance } from "../../instances/instance.js";

/** The distance to each stop from the one before. The first stop of a round trip has the way home. */
export function legsOf({ geometry, path }: Instance, cities: number[]): number[] {
  const distance = distanceFunction(geometry);
  return cities.map((city, stop) =>
    stop === 0 && (path || cities.length === 1) ? 0 : distance(cities.at(stop - 1) as number, city),
  );
}

/** A header, and a row for each stop. */
export function rowsOfTour(instance: Instance, cities: number[]): Cell[][] {
  const { ids, names, geometry, locations } = instance;
  const axes =
    geometry.metric === "EXPLICIT"
      ? locations
        ? [locations.lat, locations.lon]
        : []
      : [geometry.x, geometry.y, ...(geometry.z ? [geometry.z] : [])];
  const titles = (geometry.metric === "GREAT_CIRCLE" || locations ? ["lat", "lon"] : ["x", "y", "z"]).slice(
    0,
    axes.length,
  );
  const legs = legsOf(instance, cities);
  return [
    ["order", "id", ...(names ? ["name"] : []), ...titles, "leg"],
    ...cities.map((city, stop) => [
      stop + 1,
      ids[city],
      ...(names ? [names[city]] : []),
      ...axes.map((axis) => axis[city]),
      legs[stop],
    ]),
  ];
}
