import { extname } from "node:path";
import { InputError } from "../../core/errors.js";
import type { Source, TextOptions } from "../../core/text/decode.js";
import { parseJson, placeInJson } from "../../core/text/json.js";
import { readSource } from "../../core/text/read.js";
import { type Cell, formatCsv } from "../../core/text/rows.js";
import { keyOf, Table } from "../../core/text/table.js";
import { writeAtomically } from "../../core/text/write.js";
import { tourCities } from "../cities.js";
import { distanceFunction, tourLength } from "../distance.js";
import type { CityId, Instance } from "../instance.js";
import { seemsTsplib } from "./tsplib.js";
import { TsplibScanner } from "./tsplib-scanner.js";
import { readIds } from "./tsplib-sections.js";
import { formatTsplibTour, tsplibIds } from "./tsplib-write.js";

interface Stops {
  ids: CityId[];
  lines?: number[];
}

/** The first tour of a TSPLIB tour file. */
export function tsplibStops(source: Source): { ids: number[]; lines: number[] } {
  const scanner = new TsplibScanner(source);
  for (let entry = scanner.nextEntry(); entry; entry = scanner.nextEntry()) {
    if (entry.keyword === "TOUR_SECTION") return readIds(scanner);
  }
  throw new InputError("this is no tour file: it has no TOUR_SECTION", { file: source.file });
}

function jsonStops(source: Source): Stops {
  const data = parseJson(source);
  const ids = Array.isArray(data) ? data : Object(data).tour;
  if (Array.isArray(ids) && ids.every((id) => typeof id === "string" || typeof id === "number")) return { ids };
  throw new InputError('expected a list of ids, or an object with one under "tour"', placeInJson(source, ["tour"]));
}

/** A column `id` or `name` under a header, or else every cell in turn. */
function tableStops(source: Source): Stops {
  const table = new Table({ ...source, decimal: "point" });
  const columnOf = (cells: string[]) =>
    ["id", "name"].map((key) => cells.map(keyOf).indexOf(key)).find((at) => at >= 0);
  const header = table.head.find(({ cells }) => columnOf(cells) !== undefined);
  const column = header && columnOf(header.cells);
  const stops = { ids: [] as string[], lines: [] as number[] };
  table.each((header?.line ?? 0) + 1, header?.cells.length, ({ line, cells }) => {
    for (const id of column === undefined ? cells.filter(Boolean) : [cells[column]]) {
      stops.ids.push(id);
      stops.lines.push(line);
    }
  });
  return stops;
}

/** Reads a tour of the instance as its ids: a TSPLIB tour, CSV, JSON, or just the ids. */
export async function readTour(path: string, instance: Instance, options?: TextOptions): Promise<CityId[]> {
  const source = await readSource(path, options);
  const isTsplib = seemsTsplib(source.text);
  const read = isTsplib ? tsplibStops : /^\s*[[{]/.test(source.text) ? jsonStops : tableStops;
  const { ids, lines }: Stops = read(source);
  const named = isTsplib ? { ...instance, ids: tsplibIds(instance), names: undefined } : instance;
  const cities = tourCities(named, ids, (stop) => ({ file: source.file, line: lines?.[stop ?? ids.length - 1] }));
  return cities.map((city) => instance.ids[city]);
}

function tourTable({ ids, names, geometry }: Instance, cities: number[]): Cell[][] {
  const distance = distanceFunction(geometry);
  const axes = geometry.metric === "EXPLICIT" ? [] : [geometry.x, geometry.y, ...(geometry.z ? [geometry.z] : [])];
  const titles = (geometry.metric === "GREAT_CIRCLE" ? ["lat", "lon"] : ["x", "y", "z"]).slice(0, axes.length);
  return [
    ["order", "id", ...(names ? ["name"] : []), ...titles, "leg"],
    ...cities.map((city, stop) => [
      ...[stop + 1, ids[city], ...(names ? [names[city]] : []), ...axes.map((axis) => axis[city])],
      stop === 0 ? 0 : distance(cities[stop - 1], city),
    ]),
  ];
}

/** Writes a tour of ids, atomically: CSV or JSON by the path's extension, and otherwise a TSPLIB tour. */
export function writeTour(path: string, instance: Instance, tour: readonly CityId[]): void {
  const { name, ids, names } = instance;
  const cities = tourCities(instance, tour);
  const length = tourLength(instance, cities);
  const inOrder = <T>(labels: T[]) => cities.map((city) => labels[city]);
  const formats: Record<string, () => string> = {
    ".csv": () => formatCsv(tourTable(instance, cities)),
    ".json": () => `${JSON.stringify({ name, length, tour: inOrder(ids), names: names && inOrder(names) })}\n`,
  };
  const asTsplib = () => formatTsplibTour(name, inOrder(tsplibIds(instance)), `Length = ${length}`);
  writeAtomically(path, (formats[extname(path).toLowerCase()] ?? asTsplib)());
}
