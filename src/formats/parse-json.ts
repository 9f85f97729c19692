import { InputError, quoted } from "../core/errors.js";
import { tell } from "../core/questions.js";
import type { Source } from "../core/text/decode.js";
import { parseJson, placeInJson } from "../core/text/json.js";
import { assemble } from "../instances/assemble.js";
import { asPath } from "../instances/cities.js";
import { changesNothing, changesProblem, Ignored } from "../instances/ignored.js";
import type { CityId, Instance } from "../instances/instance.js";
import { seemDegrees } from "./columns.js";
import { isRecord } from "./json/edges.js";
import { type Found, readFields, readList } from "./json/fields.js";
import { checkJsonSize } from "./json/size.js";
import { isList, type Locate } from "./lists.js";
import type { Reading } from "./options.js";
import { readGeoJson } from "./places/geojson.js";
import { readReply } from "./services/read-reply.js";
import { joinStops } from "./stops/join.js";
import { sheetFromList } from "./stops/sheet.js";

type Fields = Record<string, unknown>;

/** Objects one after another, as a stream is saved, become a list. Python writes Infinity and NaN, which JSON lacks. */
function standardised(source: Source): Source {
  let { text } = source;
  if (/^\s*\{/.test(text) && /\} *\n\s*\{/.test(text)) text = `[${text.replace(/\}(?= *\n\s*\{)/g, "},")}]`;
  const replace = (word: string) => (word === "NaN" ? "null" : word === "Infinity" ? "1e999" : word);
  if (/Infinity|NaN/.test(text)) text = text.replace(/"(?:[^"\\]|\\.)*"|Infinity|NaN/g, replace);
  return { ...source, text };
}

/**
 * The ends that the file gives, and the keys that give them. `path` is `true` for free ends, or an object with `start`
 * or `end`; other programs keep a file's name or a tour there. OR-Tools has `starts` and `ends`, with a position from 0
 * for each vehicle.
 */
function findEnds(
  { path, starts, ends }: Fields,
  { ids }: Instance,
): { start?: CityId; end?: CityId; keys: string[] } | undefined {
  if (path === true) return { keys: ["path"] };
  if (isRecord(path) && ("start" in path || "end" in path))
    return { start: path.start as CityId, end: path.end as CityId, keys: ["path"] };
  const [start, end] = [starts, ends].map((list) =>
    Array.isArray(list) && list.length === 1 && typeof list[0] === "number" ? ids[list[0]] : undefined,
  );
  return start === undefined || end === undefined ? undefined : { start, end, keys: ["starts", "ends"] };
}

/** Takes the ends from the keys beside the cities, and names the rest as ignored. */
function withSettings(
  instance: Instance,
  fields: Fields,
  { taken }: Found,
  { ignored }: Reading,
  locate: Locate,
): Instance {
  const ends = findEnds(fields, instance);
  const isUsual = (key: string) =>
    changesNothing(key, fields[key]) ||
    fields[key] === null ||
    (key === "depot" && fields[key] === 0) ||
    (key === "path" && !fields[key]);
  const known = [...(taken ?? []), ...(ends?.keys ?? []), "name"];
  const rest = Object.keys(fields).filter((key) => !known.includes(key) && !isUsual(key));
  if (isRecord(fields.path) && ends?.keys[0] === "path")
    rest.push(...Object.keys(fields.path).filter((key) => key !== "start" && key !== "end"));
  // GeoJSON and the services' replies have keys of their own, so only those that people add to them are named.
  ignored.settings("key", taken ? rest : rest.filter(changesProblem));
  try {
    return ends ? asPath(instance, { start: ends.start, end: ends.end }) : instance;
  } catch (error) {
    throw new InputError((error as InputError).message, locate(ends?.keys.slice(0, 1) ?? []));
  }
}

/** Points beside a matrix give it names and places. The route does not need them, so a fault in them only warns. */
function withPoints(instance: Instance, fields: Fields, found: Found, reading: Reading, locate: Locate): Instance {
  const { stopsKey: key = "", taken } = found;
  const list = fields[key] as unknown[];
  const under: Locate = (path) => locate(path.length === 0 ? [] : [key, ...path]);
  const areDegrees = fields.metric === "great-circle";
  const columns = areDegrees && Object(list[0]).length === 2 ? (["lat", "lon"] as const) : undefined;
  taken?.push(key, areDegrees ? "metric" : undefined);
  try {
    // Plain pairs are x and y: with the metric said, nothing suggests another for the distances.
    const metric = isList(list[0]) && !columns ? "euclidean" : undefined;
    const sheet = sheetFromList(
      list,
      `the key ${quoted(key)}`,
      { ...reading, columns, metric, ignored: new Ignored() },
      under,
    );
    const joined = joinStops(instance, sheet, reading.onWarning);
    reading.ignored.details("key", sheet.columns?.map(({ title }) => title).filter(changesProblem) ?? []);
    if (metric && joined.display && seemDegrees([joined.display.x, joined.display.y], false)) {
      const cause = `the pairs in ${quoted(key)} look like degrees, but are read as x and y`;
      tell(reading, `${cause}; for latitude and longitude add "metric": "great-circle"`, locate([]));
    }
    // The stops keep the numbers that they would have without the points, unless those have ids.
    return instance.isUnlabelled && sheet.ids ? joined : { ...joined, ids: instance.ids };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.ignored.warnOf(
      "key",
      [key],
      `, since it does not fit the matrix (${error.question?.text ?? error.message})`,
    );
    return instance;
  }
}

/** GeoJSON, the reply of a routing service, or points, a matrix or edges of no special make. */
export function parseJsonInstance(given: Source, name: string, reading: Reading): Instance {
  checkJsonSize(given, reading.as === "edges");
  const source = standardised(given);
  const data = parseJson(source) as Fields | unknown[];
  const locate: Locate = (path) => (path.length === 0 ? { file: source.file } : placeInJson(source, path));
  const found: Found =
    readGeoJson(data, reading, locate) ??
    readReply(data, reading, locate) ??
    (Array.isArray(data) ? readList(data, reading, locate) : readFields(data, reading, locate));
  const instance = assemble({
    ...found,
    name: isRecord(data) && typeof data.name === "string" ? data.name : name,
    firstId: 1,
    placeOf: (city) => locate(city === undefined ? [] : [...(found.key === undefined ? [] : [found.key]), city]),
  });
  if (!isRecord(data)) return instance;
  const withStops = found.stopsKey === undefined ? instance : withPoints(instance, data, found, reading, locate);
  return withSettings(withStops, data, found, reading, locate);
}
