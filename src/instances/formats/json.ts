import { InputError } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import { type JsonPath, parseJson, placeInJson } from "../../core/text/json.js";
import { keyOf } from "../../core/text/table.js";
import { assemble } from "../assemble.js";
import type { Instance } from "../instance.js";
import { isSmallMatrix, MATRIX_FROM } from "./layout.js";
import { isList, labelsFromList, matrixFromList, pointsFromList, toNumber } from "./lists.js";
import { checkReadOptions, type ReadOptions } from "./options.js";

const POINT_KEYS = ["points", "cities", "coordinates", "coords", "nodes", "locations"];
const MATRIX_KEYS = ["matrix", "distances", "distancematrix"];

function seemsMatrix(list: unknown[], file: string): boolean {
  if (!list.every(Array.isArray)) return false;
  if (list[0]?.filter((entry) => typeof entry !== "string").length >= MATRIX_FROM) return true;
  if (list.length < 2 || list.some((row) => row.length !== list.length || typeof row[0] === "string")) return false;
  return isSmallMatrix(
    list.map((row) => row.map(toNumber)),
    { file },
  );
}

/** A list of points or of matrix rows, alone or in an object with `name`, `ids`, `names` and `metric`. */
export function parseJsonInstance(source: Source, name: string, given: ReadOptions): Instance {
  const { file } = source;
  const data = parseJson(source) as Record<string, unknown> | unknown[];
  const fields = Array.isArray(data) ? {} : data;
  const find = (keys: string[]) => Object.keys(fields).find((key) => keys.includes(keyOf(key)));
  const [pointKey, matrixKey] = [find(POINT_KEYS), find(MATRIX_KEYS)];
  const key = given.as === "points" ? pointKey : (matrixKey ?? pointKey);
  const list = Array.isArray(data) ? data : fields[key ?? ""];
  if (!Array.isArray(list)) throw new InputError('expected a list, or an object with "points" or "matrix"', { file });

  const under = (top?: string) => (path: JsonPath) =>
    path.length === 0 ? { file } : placeInJson(source, top === undefined ? path : [top, ...path]);
  const options = { ...given, metric: given.metric ?? (fields.metric as ReadOptions["metric"]) };
  try {
    checkReadOptions(options);
  } catch (error) {
    throw new InputError((error as InputError).message, placeInJson(source, ["metric"]));
  }
  const saysPoints = options.as === "points" || options.columns || options.metric;
  const isMatrix = key ? key === matrixKey : options.as === "matrix" || (!saysPoints && seemsMatrix(list, file));
  const cities = isMatrix ? matrixFromList(list, under(key)) : pointsFromList(list, options, under(key));
  const besideMatrix = isMatrix && pointKey && isList(fields[pointKey]) && typeof fields[pointKey][0] === "string";
  const [idKey, nameKey] = [find(["ids"]), find(["names", "labels"]) ?? (besideMatrix ? pointKey : undefined)];
  const labels = (top?: string) =>
    top === undefined ? undefined : labelsFromList(fields[top], top, cities, under(top));
  return assemble({
    name: typeof fields.name === "string" ? fields.name : name,
    geometry: cities.geometry,
    ids: labels(idKey) ?? cities.ids,
    names: labels(nameKey)?.map(String) ?? cities.names,
    firstId: 1,
    placeOf: (city) => under(key)(city === undefined ? [] : [city]),
  });
}
