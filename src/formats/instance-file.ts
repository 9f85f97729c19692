import { basename } from "node:path";
import { InputError } from "../core/errors.js";
import { readContent, STANDARD_INPUT } from "../core/text/read.js";
import { unknownOptions } from "../instances/ignored.js";
import type { Instance } from "../instances/instance.js";
import { checkReadOptions, READ_OPTIONS, type ReadOptions } from "./options.js";
import { parseContent } from "./parse-instance.js";

export const INSTANCE_EXTENSION = /\.(a?tsp|csv|tsv|(geo)?json|txt|xlsx|gpx|km[lz])(\.gz)?$|\.gz$/i;

export interface FileOptions extends ReadOptions {
  /** The path of a sheet of stops, whose names, places and further columns are joined to the instance. */
  stops?: string;
  /** Its sheet, if it is a workbook. */
  stopsSheet?: string;
}

async function withStopsFile(instance: Instance, path: string, options: FileOptions): Promise<Instance> {
  const { decimal, encoding, uses, onWarning, stopsSheet: sheet } = options;
  const { bytes, file: name } = await readContent(path);
  return (await import("./stops/with-stops.js")).addStops(instance, bytes, {
    name,
    sheet,
    decimal,
    encoding,
    uses,
    onWarning,
  });
}

/** Reads an instance in any format, gzipped or not, from a file or from standard input (`-`). */
export async function readInstance(path: string, options: FileOptions = {}): Promise<Instance> {
  checkReadOptions(options);
  const unknown = unknownOptions(options, [...READ_OPTIONS, "stops", "stopsSheet"]);
  const { stops, stopsSheet } = options;
  if (stops !== undefined && typeof stops !== "string")
    throw new InputError("stops must be a path; withStops takes a list");
  if (stops === undefined && stopsSheet !== undefined)
    throw new InputError("a sheet of stops is named, but no file of stops");
  if (stops === STANDARD_INPUT && path === stops) throw new InputError("only one file can come from standard input");
  const name = path === STANDARD_INPUT ? "instance" : basename(path).replace(INSTANCE_EXTENSION, "");
  const { bytes, file } = await readContent(path);
  const instance = unknown.notedOn(await parseContent(bytes, file, name, options));
  return stops === undefined ? instance : withStopsFile(instance, stops, options);
}
