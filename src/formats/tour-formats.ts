import { InputError } from "../core/errors.js";
import { formatCsv } from "../core/text/rows.js";
import { tourCities } from "../instances/cities.js";
import { reversedIn, tourLength } from "../instances/distance.js";
import type { CityId, Instance } from "../instances/instance.js";
import { asGeoJson, asGpx, asKml, locationsOf } from "./tours/maps.js";
import { rowsOfTour } from "./tours/route.js";
import { formatTsplibTour, tsplibIds } from "./tsplib-write.js";

const asCsv = (instance: Instance, cities: number[]): string => formatCsv(rowsOfTour(instance, cities));

function asJson(instance: Instance, cities: number[]): string {
  const { name, ids, names } = instance;
  const inOrder = <T>(labels: T[]) => cities.map((city) => labels[city]);
  return `${JSON.stringify({ name, length: tourLength(instance, cities), tour: inOrder(ids), names: names && inOrder(names), reversed: reversedIn(instance, cities) })}\n`;
}

function asTsplib(instance: Instance, cities: number[]): string {
  const ids = tsplibIds(instance);
  return formatTsplibTour(
    instance.name,
    cities.map((city) => ids[city]),
    `Length = ${tourLength(instance, cities)}`,
  );
}

export const extensionOf = (file: string): string => /\.\w+$/.exec(file)?.[0].toLowerCase() ?? "";

/** How to write a tour as the text for a file of this name. Throws at once if the instance lacks what the format needs. */
export function tourFormatter(
  instance: Instance,
  file: string,
  extension = extensionOf(file),
): (tour: readonly CityId[]) => string {
  if (extension === ".xlsx" || extension === ".kmz")
    throw new InputError(`${extension} is no text; write it to a file`);
  const onMap = { ".geojson": asGeoJson, ".gpx": asGpx, ".kml": asKml }[extension];
  if (!onMap)
    return (tour) =>
      (({ ".csv": asCsv, ".json": asJson })[extension] ?? asTsplib)(instance, tourCities(instance, tour));
  const locations = locationsOf(instance);
  if (!locations)
    throw new InputError(
      "this format needs latitudes and longitudes, and the instance has none; write .csv, or join a sheet of stops that has them",
      { file },
    );
  return (tour) => onMap(instance, tourCities(instance, tour), locations);
}

/** A tour of ids as the header and the rows that its CSV has. */
export const tourTable = (instance: Instance, tour: readonly CityId[]): (string | number | undefined)[][] =>
  rowsOfTour(instance, tourCities(instance, tour)).map((row) =>
    row.map((cell) => (cell instanceof Object ? cell.text : cell)),
  );

/** A tour of ids as the text of a file: `csv`, `json`, `geojson`, `gpx`, `kml`, or else TSPLIB's. */
export const formatTour = (instance: Instance, tour: readonly CityId[], format = "tour"): string =>
  tourFormatter(instance, `route.${format}`)(tour);
