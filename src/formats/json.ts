import { InputError } from "../core/errors.js";
import type { Source } from "../core/text/decode.js";
import { type JsonPath, parseJson, placeInJson } from "../core/text/json.js";
import { keyOf } from "../core/text/table.js";
import { assemble, type Cities } from "../instances/assemble.js";
import { asPath } from "../instances/cities.js";
import type { Instance } from "../instances/instance.js";
import { edgesFromList, edgesFromRecord, isRecord } from "./json-edges.js";
import { isSmallMatrix, MATRIX_FROM } from "./layout.js";
import {
  isList,
  isLowerTriangle,
  type Locate,
  labelsFromList,
  matrixFromList,
  pointsFromList,
  toNumber,
} from "./lists.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { readGeoJson } from "./places/geojson.js";
import { readReply } from "./places/replies.js";

const POINT_KEYS = ["points", "cities", "coordinates", "coords", "nodes", "locations", "stops"];
const MATRIX_KEYS = ["matrix", "distances", "distancematrix"];
/** These count where none of the above is there. `data` is where pandas puts the rows. */
const OTHER_KEYS = ["edges", "links", "durations", "durationmatrix", "timematrix", "costmatrix", "data"];

function seemsMatrix(list: unknown[], file: string): boolean {
  if (!list.every(Array.isArray)) return false;
  if (isLowerTriangle(list)) return true;
  if (list[0]?.filter((entry) => typeof entry !== "string").length >= MATRIX_FROM) return true;
  if (list.length < 2 || list.some((row) => row.length !== list.length || typeof row[0] === "string")) return false;
  return isSmallMatrix(
    list.map((row) => row.map(toNumber)),
    { file },
  );
}

/** Python writes Infinity and NaN, which JSON lacks. */
function parseLeniently(source: Source): unknown {
  if (!/Infinity|NaN/.test(source.text)) return parseJson(source);
  const replace = (word: string) => (word === "NaN" ? "null" : word === "Infinity" ? "1e999" : word);
  return parseJson({ ...source, text: source.text.replace(/"(?:[^"\\]|\\.)*"|Infinity|NaN/g, replace) });
}

function readList(list: unknown[], says: ReadOptions["as"], options: ReadOptions, locate: Locate): Cities {
  const edges = edgesFromList(list, { ...options, as: says }, locate);
  if (edges) return edges;
  if (says === "edges") throw new InputError("expected edges, each with from, to and cost", locate([]));
  const saysPoints = says === "points" || options.columns || options.metric;
  const isMatrix = says === "matrix" || (!saysPoints && seemsMatrix(list, locate([]).file ?? ""));
  return (isMatrix ? matrixFromList : pointsFromList)(list, options, locate);
}

/** An object with points, a matrix or edges, and perhaps `ids`, `names` and `metric`. */
function readFields(fields: Record<string, unknown>, given: ReadOptions, locate: Locate): Cities & { key?: string } {
  const find = (keys: string[]) => Object.keys(fields).find((key) => keys.includes(keyOf(key)));
  const under = (top: string) => (path: JsonPath) => locate(path.length === 0 ? [] : [top, ...path]);
  const [pointKey, matrixKey] = [find(POINT_KEYS), find(MATRIX_KEYS)];
  const key =
    given.as === "points"
      ? pointKey
      : ((given.as === "edges" ? undefined : (matrixKey ?? pointKey)) ?? find(OTHER_KEYS));
  const list = fields[key ?? ""];
  if (key === undefined || !Array.isArray(list)) {
    const nested = isRecord(list)
      ? edgesFromRecord(list, given, under(key ?? ""))
      : edgesFromRecord(fields, given, locate);
    if (nested) return nested;
    throw new InputError('expected a list, or an object with "points", "matrix" or "edges"', locate([]));
  }
  const options = { ...given, metric: given.metric ?? (fields.metric as ReadOptions["metric"]) };
  try {
    checkReadOptions(options);
  } catch (error) {
    throw new InputError((error as InputError).message, locate(["metric"]));
  }
  const kindOfOther = /edges|links/i.test(key) ? "edges" : key === "data" ? given.as : "matrix";
  const cities = readList(
    list,
    key === matrixKey ? "matrix" : key === pointKey ? "points" : kindOfOther,
    options,
    under(key),
  );
  const besideMatrix =
    key === matrixKey && pointKey && isList(fields[pointKey]) && typeof fields[pointKey][0] === "string";
  const [idKey, nameKey] = [
    find(key === "data" ? ["index"] : ["ids"]),
    find(["names", "labels"]) ?? (besideMatrix ? pointKey : undefined),
  ];
  const labels = (top?: string) =>
    top === undefined ? undefined : labelsFromList(fields[top], top, cities, under(top));
  return { ...cities, key, ids: labels(idKey) ?? cities.ids, names: labels(nameKey)?.map(String) ?? cities.names };
}

/** `true` for free ends, or an object with `start` or `end`. Under this key, other programs keep a file's name or a tour. */
function withPath(instance: Instance, path: unknown, locate: Locate): Instance {
  if (path !== true && !(isRecord(path) && ("start" in path || "end" in path))) return instance;
  try {
    return asPath(instance, path === true ? {} : path);
  } catch (error) {
    throw new InputError((error as InputError).message, locate(["path"]));
  }
}

/** GeoJSON, the reply of a routing service, or points, a matrix or edges of no special make. */
export function parseJsonInstance(source: Source, name: string, options: ReadOptions): Instance {
  const data = parseLeniently(source) as Record<string, unknown> | unknown[];
  const locate: Locate = (path) => (path.length === 0 ? { file: source.file } : placeInJson(source, path));
  const { key, ...cities }: Cities & { key?: string } =
    readGeoJson(data, options, locate) ??
    readReply(data, options, locate) ??
    (Array.isArray(data) ? readList(data, options.as, options, locate) : readFields(data, options, locate));
  const instance = assemble({
    ...cities,
    name: isRecord(data) && typeof data.name === "string" ? data.name : name,
    firstId: 1,
    placeOf: (city) => locate(city === undefined ? [] : [...(key === undefined ? [] : [key]), city]),
  });
  return isRecord(data) ? withPath(instance, data.path, locate) : instance;
}
