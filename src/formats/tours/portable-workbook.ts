// A workbook packed without Node's zlib, for `tourFile`, which runs in a browser too.
import { strToU8, zipSync } from "fflate";
import { tourCities } from "../../instances/cities.js";
import type { CityId, Instance } from "../../instances/instance.js";
import { rowsOfTour } from "./route.js";
import { workbookParts } from "./workbook.js";

export function workbookOf(instance: Instance, tour: readonly CityId[]): Uint8Array {
  const rows = rowsOfTour(instance, tourCities(instance, tour));
  const parts = Object.entries(workbookParts(rows)).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(parts), { level: 3 });
}
