import { basename } from "node:path";
import { InputError } from "../../core/errors.js";
import { type Source, toSource } from "../../core/text/decode.js";
import { readSource, STANDARD_INPUT } from "../../core/text/read.js";
import type { Instance } from "../instance.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { parseTsplib, seemsTsplib } from "./tsplib.js";

interface Format {
  recognises(text: string): boolean;
  parse(source: Source, name: string, options: ReadOptions): Instance | Promise<Instance>;
}

/** A format is known by the content, whatever the file is called. The first that recognises it reads it. */
const FORMATS: Format[] = [
  {
    recognises: (text) => /^\s*(\{|\[\s*([[{\]"\d-]|$))/.test(text),
    parse: async (...input) => (await import("./json.js")).parseJsonInstance(...input),
  },
  { recognises: seemsTsplib, parse: parseTsplib },
  { recognises: () => true, parse: async (...input) => (await import("./table.js")).parseTableInstance(...input) },
];

export const INSTANCE_EXTENSION = /\.(a?tsp|csv|tsv|json|txt)(\.gz)?$|\.gz$/i;

async function parseSource(source: Source, name: string, options: ReadOptions): Promise<Instance> {
  const format = FORMATS.find(({ recognises }) => recognises(source.text)) as Format;
  const instance = await format.parse(source, name, options);
  if (options.metric && instance.geometry.metric === "EXPLICIT") {
    throw new InputError("--metric applies to points, and this is a matrix", { file: source.file });
  }
  return instance;
}

/** Reads TSPLIB, CSV, TSV or JSON, gzipped or not, from a file or from standard input (`-`). */
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  checkReadOptions(options);
  const name = path === STANDARD_INPUT ? "instance" : basename(path).replace(INSTANCE_EXTENSION, "");
  return parseSource(await readSource(path, options), name, options);
}

/** Reads an instance from the content of a file. `name` stands for the file in messages. */
export async function parseInstance(
  content: string | Uint8Array,
  options: ReadOptions & { name?: string } = {},
): Promise<Instance> {
  checkReadOptions(options);
  const { name = "instance" } = options;
  return parseSource(toSource(content, name, options), name, options);
}
