import { InputError } from "../core/errors.js";
import { markup, xmlText } from "../core/text/markup.js";
import { formatCsv } from "../core/text/rows.js";
import { tourCities } from "../instances/cities.js";
import { unitOf } from "../instances/describe.js";
import { distanceFunction, tourLength } from "../instances/distance.js";
import type { CityId, Instance } from "../instances/instance.js";
import { formatTsplibTour, tsplibIds } from "./tsplib-write.js";

type Locations = Required<Instance>["locations"];

/** Where the cities lie on the Earth, if the instance says. */
function locationsOf({ geometry, locations }: Instance): Locations | undefined {
  if (geometry.metric === "GREAT_CIRCLE") return { lat: geometry.x, lon: geometry.y };
  if (geometry.metric !== "GEO") return locations;
  const [lat, lon] = [geometry.x, geometry.y].map((axis) =>
    axis.map((angle) => Math.trunc(angle) + ((angle % 1) * 5) / 3),
  );
  return { lat, lon };
}

/** The distance to each stop from the one before. The first stop of a round trip has the way home. */
function legsOf({ geometry, path }: Instance, cities: number[]): number[] {
  const distance = distanceFunction(geometry);
  return cities.map((city, stop) =>
    stop === 0 && (path || cities.length === 1) ? 0 : distance(cities.at(stop - 1) as number, city),
  );
}

const travelled = ({ path }: Instance, cities: number[]): number[] =>
  path || cities.length === 1 ? cities : [...cities, cities[0]];

function asCsv(instance: Instance, cities: number[]): string {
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
  return formatCsv([
    ["order", "id", ...(names ? ["name"] : []), ...titles, "leg"],
    ...cities.map((city, stop) => [
      stop + 1,
      ids[city],
      ...(names ? [names[city]] : []),
      ...axes.map((axis) => axis[city]),
      legs[stop],
    ]),
  ]);
}

function asJson(instance: Instance, cities: number[]): string {
  const { name, ids, names } = instance;
  const inOrder = <T>(labels: T[]) => cities.map((city) => labels[city]);
  return `${JSON.stringify({ name, length: tourLength(instance, cities), tour: inOrder(ids), names: names && inOrder(names) })}\n`;
}

function asTsplib(instance: Instance, cities: number[]): string {
  const ids = tsplibIds(instance);
  return formatTsplibTour(
    instance.name,
    cities.map((city) => ids[city]),
    `Length = ${tourLength(instance, cities)}`,
  );
}

/** The route as a line, and then each stop as a point. */
function asGeoJson(instance: Instance, cities: number[], { lat, lon }: Locations): string {
  const { name, ids, names } = instance;
  const feature = (type: string, coordinates: unknown, properties: object) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const position = (city: number) => [lon[city], lat[city]];
  const legs = legsOf(instance, cities);
  const line = feature("LineString", travelled(instance, cities).map(position), {
    name,
    length: tourLength(instance, cities),
    unit: unitOf(instance),
  });
  const stops = cities.map((city, stop) =>
    feature("Point", position(city), { order: stop + 1, id: ids[city], name: names?.[city], leg: legs[stop] }),
  );
  return `${JSON.stringify({ type: "FeatureCollection", features: cities.length > 1 ? [line, ...stops] : stops })}\n`;
}

/** GPX 1.1: each stop as a waypoint, and the route through them. Its schema allows no exponents, and no longitude of 180. */
function asGpx(instance: Instance, cities: number[], { lat, lon }: Locations): string {
  const { name, ids, names } = instance;
  const decimal = (degrees: number) => (Math.abs(degrees) < 1e-6 ? degrees.toFixed(12) : degrees);
  const point = (tag: string) => (city: number) =>
    markup`<${tag} lat="${decimal(lat[city])}" lon="${decimal(lon[city] === 180 ? -180 : lon[city])}"><name>${xmlText(String(names?.[city] || ids[city]))}</name></${tag}>\n`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tspfolio" xmlns="http://www.topografix.com/GPX/1/1">
${cities.map(point("wpt"))}<rte><name>${xmlText(name)}</name>
${travelled(instance, cities).map(point("rtept"))}</rte>
</gpx>
`.source;
}

/** How to write a tour for a file of this name. Throws at once if the instance lacks what the format needs. */
export function tourFormatter(instance: Instance, file: string): (tour: readonly CityId[]) => string {
  const extension = /\.\w+$/.exec(file)?.[0].toLowerCase() ?? "";
  const onMap = { ".geojson": asGeoJson, ".gpx": asGpx }[extension];
  if (!onMap)
    return (tour) =>
      (({ ".csv": asCsv, ".json": asJson })[extension] ?? asTsplib)(instance, tourCities(instance, tour));
  const locations = locationsOf(instance);
  if (!locations)
    throw new InputError("this format needs latitudes and longitudes, and the instance has none; write .csv", { file });
  return (tour) => onMap(instance, tourCities(instance, tour), locations);
}

/** A tour of ids as the text of a file: `csv`, `json`, `geojson`, `gpx`, or else TSPLIB's. */
export const formatTour = (instance: Instance, tour: readonly CityId[], format = "tour"): string =>
  tourFormatter(instance, `route.${format}`)(tour);
