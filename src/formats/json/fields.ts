// JSON of no special make: a list, or an object with points, a matrix or edges under one of the usual keys.

import { InputError } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import type { JsonPath } from "../../core/text/json.js";
import { keyOf } from "../../core/text/table.js";
import type { Cities } from "../../instances/assemble.js";
import { ANOTHER_KIND, listNames, makesAnotherKind } from "../../instances/ignored.js";
import { isSmallMatrix, MATRIX_FROM } from "../layout.js";
import { isLowerTriangle, type Locate, labelsFromList, matrixFromList, toNumber } from "../lists.js";
import { checkReadOptions, type Reading } from "../options.js";
import { pointsFromList } from "../point-lists.js";
import { seemsSegments, segmentsFromList } from "../segments.js";
import { hasCoordinates, rolesOfTitles } from "../titles.js";
import { edgesFromList, edgesFromRecord, isRecord } from "./edges.js";

type Fields = Record<string, unknown>;

/** `key` holds the cities, and `taken` are all the keys that were read. `stopsKey` holds points beside a matrix. */
export type Found = Cities & { key?: string; taken?: (string | undefined)[]; stopsKey?: string };

const POINT_KEYS = ["points", "cities", "coordinates", "coords", "nodes", "locations", "stops"];
const MATRIX_KEYS = ["matrix", "distances", "distancematrix"];
const DURATION_KEYS = ["durations", "durationmatrix", "timematrix", "times", "traveltimes"];
const EDGE_KEYS = ["edges", "links"];
/** These count where none of the above is there. `data` is where pandas puts the rows. */
const OTHER_KEYS = ["costmatrix", "costs", "weights", "data"];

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

export function readList(list: unknown[], reading: Reading, locate: Locate, nodes?: string[]): Cities {
  const { as, columns, metric } = reading;
  if (as === "segments" || (!as && !columns && seemsSegments(list))) return segmentsFromList(list, reading, locate);
  const edges = edgesFromList(list, reading, locate, nodes);
  if (edges) return edges;
  if (as === "edges") throw new InputError("expected edges, each with from, to and cost", locate([]));
  const saysPoints = as === "points" || columns || metric;
  if (as !== "matrix" && (saysPoints || !seemsMatrix(list, locate([]).file ?? "")))
    return pointsFromList(list, reading, locate);
  reading.used.add("oneWay");
  return matrixFromList(list, reading, locate);
}

/** The labels in a list of cities that have no coordinates: names, numbers, or networkx's `{ id }`. */
function bareCities(list: unknown): string[] | undefined {
  if (!Array.isArray(list) || list.length === 0) return undefined;
  if (!(list[0] instanceof Object)) return list.map(String);
  const isBare = isRecord(list[0]) && "id" in list[0] && !hasCoordinates(rolesOfTitles(Object.keys(list[0])));
  return isBare ? list.map((node) => String(node?.id)) : undefined;
}

function nothingFound(fields: Fields, locate: Locate): InputError {
  const keys = Object.keys(fields);
  const fleet = [...keys, ...Object.keys(isRecord(fields.model) ? fields.model : {})].filter(makesAnotherKind);
  const cause =
    fleet.length > 0
      ? `this is a ${"jobs" in fields ? "VROOM " : ""}request for vehicle routing, with ${listNames(fleet)}: ${ANOTHER_KIND}; give the stops alone, under "points"`
      : `expected a list, or an object with "points", "matrix" or "edges"${keys.length > 0 ? `, but found ${listNames(keys, 5)}` : ""}`;
  return new InputError(cause, locate([]));
}

/** The key to read, and what it holds if its name says. */
function chooseKey(fields: Fields, { as, measure, used }: Reading, find: (keys: string[]) => string | undefined) {
  const [points, matrix, edges, other] = [POINT_KEYS, MATRIX_KEYS, EDGE_KEYS, OTHER_KEYS].map(find);
  const durations = Object.keys(fields).find(
    (key) => DURATION_KEYS.includes(keyOf(key)) && Object.values(Object(fields[key]))[0] instanceof Object,
  );
  const choices: [key: string | undefined, holds: Reading["as"]][] = [
    [measure === "duration" ? durations : undefined, "matrix"],
    [matrix, "matrix"],
    [points && !bareCities(fields[points]) ? points : undefined, "points"],
    [edges, "edges"],
    [durations, "matrix"],
    [find(["segments"]), "segments"],
    [other, other === "data" ? as : "matrix"],
    [points, "points"],
  ];
  const present = choices.filter(([key]) => key !== undefined);
  const [key, holds] = present.find(([, kind]) => kind === (as ?? kind)) ?? (as === "points" ? [] : (present[0] ?? []));
  if (key !== undefined && key === (measure === "duration" ? durations : matrix)) used.add("measure");
  return { key, holds, points, durations };
}

/** An object with points, a matrix or edges, and perhaps `ids`, `names` and `metric`. */
export function readFields(fields: Fields, given: Reading, locate: Locate): Found {
  const find = (keys: string[]) => Object.keys(fields).find((key) => keys.includes(keyOf(key)));
  const under = (top: string) => (path: JsonPath) => locate(path.length === 0 ? [] : [top, ...path]);
  const { key, holds, points, durations } = chooseKey(fields, given, find);
  const list = fields[key ?? ""];
  if (key === undefined || !Array.isArray(list)) {
    const nested = isRecord(list)
      ? edgesFromRecord(list, given, under(key ?? ""))
      : edgesFromRecord(fields, given, locate);
    if (nested) return { ...nested, taken: isRecord(list) ? [key] : Object.keys(fields) };
    if (key !== undefined && !Object.keys(fields).some(makesAnotherKind))
      throw new InputError(`${listNames([key])} must be a list of points, rows or edges`, locate([key]));
    throw nothingFound(fields, locate);
  }
  const reading = { ...given, as: holds, metric: given.metric ?? (fields.metric as Reading["metric"]) };
  try {
    checkReadOptions(reading);
  } catch (error) {
    throw new InputError((error as InputError).message, locate(["metric"]));
  }
  // The order of a pair under the file's own metric is that of `fromPoints`.
  if (fields.metric === "great-circle" && !given.metric && list[0]?.length === 2) reading.columns ??= ["lat", "lon"];
  if (holds === "edges" && fields.directed === true) reading.oneWay = true;
  const bare = key === points ? undefined : bareCities(fields[points ?? ""]);
  const isNodeLink = holds === "edges" && "directed" in fields;
  const cities = readList(list, reading, under(key), isNodeLink ? bare : undefined);
  const areNames = bare && holds === "matrix" && typeof Object(fields[points ?? ""])[0] === "string";
  const [idKey, nameKey] = [
    find(key === "data" ? ["index"] : ["ids"]),
    find(["names", "labels"]) ?? (areNames ? points : undefined),
  ];
  const labels = (top?: string) =>
    top === undefined ? undefined : labelsFromList(fields[top], top, cities, under(top));
  const taken = [key, idKey, nameKey, cities.geometry.metric === "EXPLICIT" ? undefined : "metric"];
  if (isNodeLink) taken.push("directed", bare && points);
  if (String(fields.columns) === String(fields.index)) taken.push("columns");
  const otherMeasure = key === durations ? find(MATRIX_KEYS) : durations;
  if (otherMeasure && given.measure) given.ignored.add([otherMeasure]);
  else if (otherMeasure)
    given.ignored.warnOf("key", [otherMeasure], ask("", "measure", "; --measure duration takes it"));
  taken.push(otherMeasure);
  const names = labels(nameKey)?.map(String);
  const hasStops = holds === "matrix" && !areNames && Object(fields[points ?? ""])[0] instanceof Object;
  return {
    ...cities,
    key,
    taken,
    stopsKey: hasStops ? points : undefined,
    ids: labels(idKey) ?? cities.ids,
    names: names ?? cities.names,
  };
}
