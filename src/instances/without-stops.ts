import { InputError } from "../core/errors.js";
import { cityFinder } from "./cities.js";
import type { CityId, Geometry, Instance } from "./instance.js";
import { isSymmetric } from "./symmetry.js";

const pick = (values: Float64Array, cities: number[]) => Float64Array.from(cities, (city) => values[city]);

function geometryOf(geometry: Geometry, cities: number[]): Geometry {
  if (geometry.metric !== "EXPLICIT") {
    const { metric, x, y, z } = geometry;
    return { metric, x: pick(x, cities), y: pick(y, cities), ...(z && { z: pick(z, cities) }) };
  }
  const size = cities.length;
  const matrix = new Float64Array(size * size);
  for (const [row, city] of cities.entries())
    matrix.set(pick(geometry.matrix.subarray(city * geometry.size), cities), row * size);
  return { metric: "EXPLICIT", size, matrix, symmetric: isSymmetric(matrix, size) };
}

/** The instance without some of its stops, and without their fixed edges. The others keep their ids. */
export function withoutStops<Id extends CityId = CityId>(
  instance: Instance<Id>,
  stops: readonly CityId[],
): Instance<Id> {
  const { ids, names, geometry, display, locations, fixedEdges, path, home, columns, segmentEnds } = instance;
  const find = cityFinder(instance);
  const gone = new Set(stops.map((stop) => find(stop)));
  const cities = [...ids.keys()].filter((city) => !gone.has(city));
  if (cities.length === 0) throw new InputError("no stop would be left");
  const places = new Map(cities.map((city, place) => [city, place]));
  const placeOf = (city?: number) => (city === undefined ? undefined : places.get(city));
  return {
    ...instance,
    dimension: cities.length,
    ids: cities.map((city) => ids[city]),
    names: names && cities.map((city) => names[city]),
    geometry: geometryOf(geometry, cities),
    display: display && { x: pick(display.x, cities), y: pick(display.y, cities) },
    locations: locations && { lat: pick(locations.lat, cities), lon: pick(locations.lon, cities) },
    segmentEnds: segmentEnds && { x: pick(segmentEnds.x, cities), y: pick(segmentEnds.y, cities) },
    columns: columns?.map(({ title, cells }) => ({ title, cells: cities.map((city) => cells[city]) })),
    fixedEdges: fixedEdges
      .filter((edge) => edge.every((city) => places.has(city)))
      .map((edge) => edge.map(placeOf) as [number, number]),
    path: path && { start: placeOf(path.start), end: placeOf(path.end) },
    home: placeOf(home),
  };
}
