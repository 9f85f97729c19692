import type { z } from "zod";
import { InputError, type Place } from "../errors.js";
import type { JsonPath } from "./json.js";

export type Locate = (path?: JsonPath) => Place;

/** A kind of JSON file that carries a format name and a version. */
export interface StoredFormat<T> {
  /** For messages: "model". */
  noun: string;
  format: string;
  version: number;
  schema: z.ZodType<T>;
}

/** The value in `data`, or an InputError that names the first thing wrong with it. */
export function checkStored<T>(kind: StoredFormat<T>, data: unknown, locate: Locate = () => ({})): T {
  const { noun, format, version, schema } = kind;
  const head: { format?: unknown; version?: unknown } = Object(data);
  if (head.format !== format) {
    throw new InputError(`this is not a tspfolio ${noun}: it lacks "format": "${format}"`, locate());
  }
  if (typeof head.version === "number" && head.version > version) {
    const cause = `the ${noun} has format version ${head.version}, newer than the ${version} that this tspfolio reads`;
    throw new InputError(`${cause}; upgrade tspfolio`, locate(["version"]));
  }
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`the ${noun} is wrong at ${path.join(".") || "its top"}: ${message}`, locate(path));
}
