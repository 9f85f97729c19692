import { InputError } from "../core/errors.js";
import { type Source, type TextOptions, toSource } from "../core/text/decode.js";
import { parseJson, placeInJson } from "../core/text/json.js";
import { readContent } from "../core/text/read.js";
import { isZip } from "../core/text/signatures.js";
import { keyOf, Table } from "../core/text/table.js";
import { writeAtomically } from "../core/text/write.js";
import { matchStops, tourCities } from "../instances/cities.js";
import type { CityId, Instance } from "../instances/instance.js";
import { mostCities } from "../instances/limits.js";
import { type ListedStops, presentIds } from "./tours/changed-stops.js";
import { tourContent } from "./tours/content.js";
import { seemsTsplib } from "./tsplib.js";
import { TsplibScanner } from "./tsplib-scanner.js";
import { readIds } from "./tsplib-sections.js";
import { tsplibIds } from "./tsplib-write.js";

export interface TourOptions extends TextOptions {
  /** Whether the tour may lack stops, and have some that the instance has not. Those stay in the list as they are. */
  partial?: boolean;
}

/** The first tour of a TSPLIB tour file. */
export function tsplibStops(source: Source): { ids: number[]; lines: number[] } {
  const scanner = new TsplibScanner(source);
  for (let entry = scanner.nextEntry(); entry; entry = scanner.nextEntry()) {
    if (entry.keyword === "TOUR_SECTION") return readIds(scanner);
  }
  throw new InputError("this is no tour file: it has no TOUR_SECTION", { file: source.file });
}

function jsonStops(source: Source): ListedStops {
  const data = parseJson(source);
  const ids = Array.isArray(data) ? data : Object(data).tour;
  if (Array.isArray(ids) && ids.every((id) => typeof id === "string" || typeof id === "number")) {
    const { names } = Object(data);
    return { ids, columns: Array.isArray(names) ? new Map([["name", names.map(String)]]) : undefined };
  }
  throw new InputError('expected a list of ids, or an object with one under "tour"', placeInJson(source, ["tour"]));
}

/** A column `id` or `name` under a header, or else every cell in turn. */
function tableStops(source: Source): ListedStops {
  const table = new Table({ ...source, decimal: "point" }, { mostCells: mostCities(false) + 2 });
  const columnOf = (cells: string[]) =>
    ["id", "name"].map((key) => cells.map(keyOf).indexOf(key)).find((at) => at >= 0);
  const header = table.head.find(({ cells }) => columnOf(cells) !== undefined);
  const column = header && columnOf(header.cells);
  const stops = { ids: [] as string[], lines: [] as number[] };
  const others = header?.cells.map((title): [string, string[]] => [title, []]) ?? [];
  table.each((header?.line ?? 0) + 1, header?.cells.length, ({ line, cells }) => {
    for (const [at, [, texts]] of others.entries()) texts.push(cells[at]);
    for (const id of column === undefined ? cells.filter(Boolean) : [cells[column]]) {
      stops.ids.push(id);
      stops.lines.push(line);
    }
  });
  return { ...stops, columns: new Map(others) };
}

/** Concorde's solution file has the number of cities, and then their positions from 0. */
function isConcordeSolution([count, ...positions]: CityId[], size: number): boolean {
  const isPosition = (position: CityId) => /^\d+$/.test(String(position)) && Number(position) < size;
  return (
    count === String(size) &&
    positions.length === size &&
    positions.every(isPosition) &&
    new Set(positions).size === size
  );
}

/** The text of a file, or the first sheet of a workbook. */
async function readTourSource(path: string, options: TextOptions = {}): Promise<Source> {
  const { file, bytes } = await readContent(path);
  if (!isZip(bytes)) return toSource(bytes, file, options);
  return (
    (await import("./places/archive.js")).workbookSheets(bytes, file)?.[0].read() ?? toSource(bytes, file, options)
  );
}

/** Reads a tour of the instance as its ids: a TSPLIB tour, a table, JSON, or just the ids. */
export async function readTour(path: string, instance: Instance, options: TourOptions = {}): Promise<CityId[]> {
  const source = await readTourSource(path, options);
  const isTsplib = seemsTsplib(source.text);
  const read = isTsplib ? tsplibStops : /^\s*[[{]/.test(source.text) ? jsonStops : tableStops;
  const stops: ListedStops = read(source);
  const { ids, lines } = stops;
  if (read === tableStops && isConcordeSolution(ids, instance.dimension))
    return ids.slice(1).map((position) => instance.ids[Number(position)]);
  const named = isTsplib ? { ...instance, ids: tsplibIds(instance), names: undefined } : instance;
  const placeOf = (stop?: number) => ({ file: source.file, line: lines?.[stop ?? ids.length - 1] });
  if (!options.partial) return tourCities(named, ids, placeOf).map((city) => instance.ids[city]);
  const listed = presentIds(instance, stops);
  const cities = matchStops(named, listed, placeOf);
  if (!cities.some((city) => city !== undefined))
    throw new InputError("the tour has none of the instance's stops", { file: source.file });
  if (named.ids !== instance.ids && (cities.length !== instance.dimension || cities.includes(undefined)))
    throw new InputError(
      "this tour numbers the stops by their rows, and the rows have changed; plan again from a .csv or .json tour",
      { file: source.file },
    );
  return cities.map((city, stop) => (city === undefined ? listed[stop] : instance.ids[city]));
}

/** Writes a tour of ids, atomically, in the format that the path's extension names. */
export function writeTour(path: string, instance: Instance, tour: readonly CityId[]): void {
  writeAtomically(path, tourContent(instance, path)(tour));
}
