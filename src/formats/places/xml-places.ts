// GPX 1.0 and 1.1, and KML 2.2.
import { InputError, quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import { notRead } from "../../core/text/signatures.js";
import { childText, descendants, parseXml, placeInXml, type XmlElement } from "../../core/text/xml.js";
import { assemble, type Cities } from "../../instances/assemble.js";
import { counted } from "../../instances/describe.js";
import type { Instance } from "../../instances/instance.js";
import type { ReadOptions } from "../options.js";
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

/** The waypoints or, where there are none, the points of the routes. */
function readGpx(root: XmlElement, places: PlaceList, source: Source): Cities {
  const waypoints = descendants(root, "wpt");
  for (const point of waypoints.length > 0 ? waypoints : descendants(root, "rtept")) {
    places.add(childText(point, "name"), point.attributes.lat, point.attributes.lon, () => placeInXml(source, point));
  }
  if (places.count === 0)
    throw new InputError("this GPX has no waypoints and no route; a recorded track has no stops", source);
  return places.toCities(waypoints.length > 0 ? "GPX waypoints" : "GPX route points");
}

function readKml(root: XmlElement, places: PlaceList, source: Source): Cities {
  let others = 0;
  for (const placemark of descendants(root, "Placemark")) {
    const points = descendants(placemark, "Point");
    if (points.length === 0) others++;
    for (const point of points) {
      const [lon, lat] = childText(point, "coordinates")?.split(",") ?? [];
      places.add(childText(placemark, "name"), lat, lon, () => placeInXml(source, point));
    }
  }
  if (places.count === 0)
    throw new InputError("this KML has no placemark with a point; addresses and links are not looked up", source);
  if (others > 0)
    source.onWarning?.(`${source.file}: only points are stops, which leaves out ${counted(others, "placemark")}`);
  return places.toCities("KML placemarks");
}

export function parseXmlInstance(source: Source, name: string, options: ReadOptions): Instance {
  const { file, text } = source;
  const format = /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/.exec(text.slice(0, 20_000).replace(/<!--.*?-->/gs, ""))?.[1] ?? "";
  if (format !== "gpx" && format !== "kml") {
    const known = NOT_READ.get(format) ?? NOT_READ.get(format.toLowerCase());
    throw new InputError(notRead(known ?? `XML with the root ${quoted(format)}`, "give GPX, KML, TSPLIB or a table"), {
      file,
    });
  }
  const cities = (format === "gpx" ? readGpx : readKml)(parseXml(source), new PlaceList(file, options.metric), source);
  return assemble({ name, ...cities, firstId: 1, placeOf: () => ({ file }) });
}
