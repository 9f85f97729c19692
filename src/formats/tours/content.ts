import { zipTexts } from "../../core/text/zip.js";
import { tourCities } from "../../instances/cities.js";
import type { CityId, Instance } from "../../instances/instance.js";
import { extensionOf, tourFormatter } from "../tour-formats.js";
import { rowsOfTour } from "./route.js";
import { workbookParts } from "./workbook.js";

/** Like `tourFormatter`, with the formats that are archives. */
export function tourContent(instance: Instance, file: string): (tour: readonly CityId[]) => string | Uint8Array {
  const extension = extensionOf(file);
  if (extension === ".xlsx") return (tour) => zipTexts(workbookParts(rowsOfTour(instance, tourCities(instance, tour))));
  if (extension !== ".kmz") return tourFormatter(instance, file);
  const asKml = tourFormatter(instance, file, ".kml");
  return (tour) => zipTexts({ "doc.kml": asKml(tour) });
}
