// A tour for a map: GeoJSON, GPX and KML.
import { markup, xmlText } from "../../core/text/markup.js";
import { formatLength, unitOf } from "../../instances/describe.js";
import { tourLength } from "../../instances/distance.js";
import type { Instance } from "../../instances/instance.js";
import { legsOf, totalsOf } from "./route.js";

export type Locations = Required<Instance>["locations"];
type Position = [lon: number, lat: number];

/** Where the cities lie on the Earth, if the instance says. */
export function locationsOf({ geometry, locations }: Instance): Locations | undefined {
  if (geometry.metric === "GREAT_CIRCLE") return { lat: geometry.x, lon: geometry.y };
  if (geometry.metric !== "GEO") return locations;
  const [lat, lon] = [geometry.x, geometry.y].map((axis) =>
    axis.map((angle) => Math.trunc(angle) + ((angle % 1) * 5) / 3),
  );
  return { lat, lon };
}

const travelled = ({ path }: Instance, cities: number[]): number[] =>
  path || cities.length === 1 ? cities : [...cities, cities[0]];

/** The route in pieces that end at longitude 180, where a map would draw a line round the world (RFC 7946, 3.1.9). */
function linesOf(instance: Instance, cities: number[], { lat, lon }: Locations): Position[][] {
  const lines: Position[][] = [[]];
  for (const city of travelled(instance, cities)) {
    const line = lines[lines.length - 1];
    const [fromLon, fromLat] = line.at(-1) ?? [lon[city], lat[city]];
    if (Math.abs(lon[city] - fromLon) > 180) {
      const edge = 180 * Math.sign(fromLon);
      const share = (edge - fromLon) / (lon[city] + 2 * edge - fromLon) || 0;
      const crossing = fromLat + share * (lat[city] - fromLat);
      line.push([edge, crossing]);
      lines.push([[-edge, crossing]]);
    }
    lines[lines.length - 1].push([lon[city], lat[city]]);
  }
  return lines;
}

/** XML's decimals have no exponents. */
const decimal = (degrees: number) => (Math.abs(degrees) < 1e-6 ? degrees.toFixed(12) : degrees);
const nameOf = ({ names, ids }: Instance, city: number): string => xmlText(String(names?.[city] || ids[city]));

/** The route as a line, and then each stop as a point. */
export function asGeoJson(instance: Instance, cities: number[], locations: Locations): string {
  const { name, ids, names } = instance;
  const { lat, lon } = locations;
  const feature = (type: string, coordinates: unknown, properties: object) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const [legs, lines] = [legsOf(instance, cities), linesOf(instance, cities, locations)];
  const totals = totalsOf(legs);
  const whole = { name, length: tourLength(instance, cities), unit: unitOf(instance) };
  const line = lines.length > 1 ? feature("MultiLineString", lines, whole) : feature("LineString", lines[0], whole);
  const stops = cities.map((city, stop) =>
    feature("Point", [lon[city], lat[city]], {
      order: stop + 1,
      id: ids[city],
      name: names?.[city],
      leg: legs[stop],
      total: totals[stop],
    }),
  );
  return `${JSON.stringify({ type: "FeatureCollection", features: cities.length > 1 ? [line, ...stops] : stops })}\n`;
}

/** GPX 1.1: each stop as a waypoint, and the route through them. Its schema allows no longitude of 180. */
export function asGpx(instance: Instance, cities: number[], { lat, lon }: Locations): string {
  const point = (tag: string) => (city: number) =>
    markup`<${tag} lat="${decimal(lat[city])}" lon="${decimal(lon[city] === 180 ? -180 : lon[city])}"><name>${nameOf(instance, city)}</name></${tag}>\n`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tspfolio" xmlns="http://www.topografix.com/GPX/1/1">
${cities.map(point("wpt"))}<rte><name>${xmlText(instance.name)}</name>
${travelled(instance, cities).map(point("rtept"))}</rte>
</gpx>
`.source;
}

/** KML 2.2: the route as a line, and each stop as a placemark. Viewers take a description for HTML, so names stay out of it. */
export function asKml(instance: Instance, cities: number[], locations: Locations): string {
  const coordinates = (positions: Position[]) =>
    markup`<coordinates>${positions.map((position) => position.map(decimal).join(",")).join(" ")}</coordinates>`;
  const lines = linesOf(instance, cities, locations).map(
    (line) => markup`<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`,
  );
  const length = formatLength(tourLength(instance, cities), unitOf(instance));
  const shape = lines.length > 1 ? markup`<MultiGeometry>${lines}</MultiGeometry>` : lines;
  const route = markup`<Placemark><name>Route</name><description>${length}</description>${shape}</Placemark>\n`;
  const stops = cities.map(
    (city, stop) =>
      markup`<Placemark><name>${nameOf(instance, city)}</name><description>Stop ${stop + 1}</description><Point>${coordinates([[locations.lon[city], locations.lat[city]]])}</Point></Placemark>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${xmlText(instance.name)}</name>
${cities.length > 1 ? route : ""}${stops}</Document></kml>
`.source;
}
