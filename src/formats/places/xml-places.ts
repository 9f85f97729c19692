// GPX 1.0 and 1.1, and KML 2.2.
import { InputError, quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import { notRead } from "../../core/text/signatures.js";
import { childText, descendants, occursMore, parseXml, placeInXml, type XmlElement } from "../../core/text/xml.js";
import { assemble, type Cities } from "../../instances/assemble.js";
import { counted } from "../../instances/describe.js";
import { listNames } from "../../instances/ignored.js";
import type { Instance } from "../../instances/instance.js";
import { checkSize, mostCities } from "../../instances/limits.js";
import type { Reading } from "../options.js";
import { PlaceList } from "./place-list.js";

/** Other formats, by their root element. */
const NOT_READ = new Map([
  ["html", "an HTML page"],
  ["svg", "an SVG drawing"],
  ["osm", "OpenStreetMap XML"],
  ["Workbook", "an Excel 2003 XML workbook"],
  ["document", "a flat OpenDocument file"],
  ["TrainingCenterDatabase", "a TCX track"],
  ["FeatureCollection", "GML"],
  ["graphml", "GraphML"],
  ["travellingSalesmanProblemInstance", "TSPLIB's XML form"],
]);

/** The stops are counted first, since a document takes many times the memory of its text. */
function parsePlaces(source: Source): XmlElement {
  const { file, text } = source;
  const most = mostCities(false);
  const tag = ["wpt", "rtept"].find((name) => text.includes(`<${name}`)) ?? "Point";
  // A round trip's route has its first stop twice.
  if (occursMore(text, new RegExp(`<${tag}\\b`, "g"), most + 1)) checkSize(most + 1, false, { file });
  return parseXml(source);
}

/** The waypoints or, where there are none, the points of the routes. */
function readGpx(source: Source, { metric, ignored, onWarning }: Reading): Cities {
  const [root, places] = [parsePlaces(source), new PlaceList(source.file, metric)];
  const [waypoints, routePoints] = ["wpt", "rtept"].map((name) => descendants(root, name));
  for (const point of waypoints.length > 0 ? waypoints : routePoints) {
    places.add(childText(point, "name"), point.attributes.lat, point.attributes.lon, () => placeInXml(source, point));
  }
  if (places.count === 0)
    throw new InputError("this GPX has no waypoints and no route; a recorded track has no stops", source);
  const positionOf = ({ attributes: { lat, lon } }: XmlElement) => `${Number(lat)} ${Number(lon)}`;
  const stops = new Set(routePoints.length > 0 ? waypoints.map(positionOf) : []);
  const hidden = stops.size > 0 ? routePoints.filter((point) => !stops.has(positionOf(point))).length : 0;
  if (hidden > 0) {
    const cause = `only waypoints are stops where there are any, which leaves out ${counted(hidden, "route point")}`;
    onWarning?.(`${source.file}: ${cause}; to solve the route, delete the waypoints`);
    ignored.add(["rte"]);
  }
  if (descendants(root, "trk").length > 0) ignored.add(["trk"]);
  return places.toCities(waypoints.length > 0 ? "GPX waypoints" : "GPX route points");
}

/** The placemarks of one document, or of all those in a KMZ, which are given by their paths in it. */
export function readKml(
  documents: [path: string, source: Source][],
  file: string,
  { metric, ignored, onWarning }: Reading,
): Cities {
  const places = new PlaceList(file, metric);
  const [links, fields] = [new Set<string>(), new Set<string>()];
  let others = 0;
  for (const [path, source] of documents) {
    const root = parsePlaces(source);
    for (const placemark of descendants(root, "Placemark")) {
      const points = descendants(placemark, "Point");
      if (points.length === 0) others++;
      for (const point of points) {
        const [lon, lat] = childText(point, "coordinates")?.split(",") ?? [];
        places.add(childText(placemark, "name"), lat, lon, () => placeInXml(source, point));
      }
    }
    for (const link of descendants(root, "NetworkLink"))
      links.add(resolveLink(descendants(link, "href")[0]?.text ?? "", path));
    for (const tag of ["Data", "SimpleData"])
      for (const { attributes } of descendants(root, tag)) fields.add(attributes.name ?? tag);
  }
  if (places.count === 0)
    throw new InputError("this KML has no placemark with a point; addresses and links are not looked up", { file });
  const paths = documents.map(([path]) => path);
  const unlinked = paths.slice(1).filter((path) => !links.has(path));
  if (others > 0) onWarning?.(`${file}: only points are stops, which leaves out ${counted(others, "placemark")}`);
  if (unlinked.length > 0)
    onWarning?.(`${file}: the stops of ${listNames(unlinked)} are read too, though nothing links there`);
  ignored.warnOf(
    "link",
    [...links].filter((link) => !paths.includes(link)),
    ": nothing outside the file is read",
  );
  ignored.details("field", [...fields]);
  return places.toCities(`KML placemarks${documents.length > 1 ? ` of ${documents.length} documents` : ""}`);
}

/** The path in the archive that a link from a document leads to. An address on the web stays as it is. */
function resolveLink(link: string, from: string): string {
  if (link.includes("://")) return link.trim();
  const parts = from.split("/").slice(0, -1);
  for (const part of link.trim().replaceAll("%20", " ").split(/[/\\]/)) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export function parseXmlInstance(source: Source, name: string, reading: Reading): Instance {
  const { file, text } = source;
  const format = /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/.exec(text.slice(0, 20_000).replace(/<!--.*?-->/gs, ""))?.[1] ?? "";
  if (format !== "gpx" && format !== "kml") {
    const known = NOT_READ.get(format) ?? NOT_READ.get(format.toLowerCase());
    throw new InputError(notRead(known ?? `XML with the root ${quoted(format)}`, "give GPX, KML, TSPLIB or a table"), {
      file,
    });
  }
  const cities = format === "gpx" ? readGpx(source, reading) : readKml([[".", source]], file, reading);
  return assemble({ name, ...cities, firstId: 1, placeOf: () => ({ file }) });
}
