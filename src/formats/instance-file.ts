import { basename } from "node:path";
import { readContent, STANDARD_INPUT } from "../core/text/read.js";
import { unknownOptions } from "../instances/ignored.js";
import type { Instance } from "../instances/instance.js";
import { checkReadOptions, READ_OPTIONS, type ReadOptions } from "./options.js";
import { parseContent } from "./parse-instance.js";

export const INSTANCE_EXTENSION = /\.(a?tsp|csv|tsv|(geo)?json|txt|xlsx|gpx|km[lz])(\.gz)?$|\.gz$/i;

/** Reads an instance in any format, gzipped or not, from a file or from standard input (`-`). */
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  checkReadOptions(options);
  const unknown = unknownOptions(options, READ_OPTIONS);
  const name = path === STANDARD_INPUT ? "instance" : basename(path).replace(INSTANCE_EXTENSION, "");
  const { bytes, file } = await readContent(path);
  return unknown.notedOn(await parseContent(bytes, file, name, options));
}
