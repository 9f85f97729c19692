import { InputError } from "../core/errors.js";
import { type Source, toSource } from "../core/text/decode.js";
import { isZip } from "../core/text/signatures.js";
import type { Instance } from "../instances/instance.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { parseTsplib, seemsTsplib } from "./tsplib.js";

interface Format {
  recognises(source: Source): boolean;
  parse(source: Source, name: string, options: ReadOptions): Instance | Promise<Instance>;
}

const parseTable: Format["parse"] = async (...input) =>
  (await import("./tables/parse-table.js")).parseTableInstance(...input);

/** A format is known by the content, whatever the file is called. The first that recognises it reads it. */
const FORMATS: Format[] = [
  { recognises: ({ delimiter }) => delimiter !== undefined, parse: parseTable },
  {
    recognises: ({ text }) => /^\s*(\{|\[\s*([[{\]"\d-]|$))/.test(text),
    parse: async (...input) => (await import("./json.js")).parseJsonInstance(...input),
  },
  {
    recognises: ({ text }) => /^\s*<(\?xml|!--|!doctype|(\w+:)?(gpx|kml|html|svg|osm)[\s>]|[\w:]+\s+xmlns)/i.test(text),
    parse: async (...input) => (await import("./places/xml-places.js")).parseXmlInstance(...input),
  },
  { recognises: ({ text }) => seemsTsplib(text), parse: parseTsplib },
  { recognises: () => true, parse: parseTable },
];

/** `file` is for messages, and `name` for an instance that has none of its own. */
export async function parseContent(
  content: string | Uint8Array,
  file: string,
  name: string,
  options: ReadOptions,
): Promise<Instance> {
  const isArchive = typeof content !== "string" && isZip(content);
  const source = isArchive
    ? await (await import("./places/archive.js")).openArchive(content, file, options)
    : toSource(content, file, options);
  const format = FORMATS.find(({ recognises }) => recognises(source)) as Format;
  const instance = await format.parse(source, name, options);
  if (options.metric && instance.geometry.metric === "EXPLICIT") {
    throw new InputError("--metric applies to points, and this is a matrix", { file });
  }
  return instance;
}

/** Reads an instance from the content of a file. `name` stands for the file in messages. */
export async function parseInstance(
  content: string | Uint8Array,
  options: ReadOptions & { name?: string } = {},
): Promise<Instance> {
  checkReadOptions(options);
  const { name = "instance" } = options;
  return parseContent(content, name, name, options);
}
