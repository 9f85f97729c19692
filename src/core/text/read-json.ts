import type { Place } from "../errors.js";
import { type JsonPath, parseJson, placeInJson } from "./json.js";
import { readSource } from "./read.js";

/** Reads a JSON file, and hands `check` its value and a function that finds the place of any part. */
export async function readJson<T>(
  path: string,
  check: (data: unknown, locate: (path?: JsonPath) => Place) => T,
): Promise<T> {
  const source = await readSource(path);
  return check(parseJson(source), (part) => (part ? placeInJson(source, part) : { file: source.file }));
}
