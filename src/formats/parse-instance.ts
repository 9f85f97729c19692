import { InputError } from "../core/errors.js";
import type { Question } from "../core/questions.js";
import { type Source, toSource } from "../core/text/decode.js";
import { isZip, notRead } from "../core/text/signatures.js";
import { Ignored, unknownOptions } from "../instances/ignored.js";
import type { Instance } from "../instances/instance.js";
import { checkReadOptions, FLAGS, READ_OPTIONS, type Reading, type ReadOptions } from "./options.js";
import { parseTsplib, seemsTsplib } from "./tsplib.js";

interface Format {
  recognises(start: string): boolean;
  parse(source: Source, name: string, reading: Reading): Instance | Promise<Instance>;
}

/** So much of a text's start tells its format. */
const SNIFFED = 100_000;

/** After any comments, two nodes between spaces or other delimiters, and a Python dictionary. */
const NETWORKX_EDGE = /^(#.*\n){0,20}(((\([^()]*\)|\S+) ){2}|((\([^()]*\)|[^,;|\t\n]+)[,;|\t]){2})\{('.*)?\} *(\n|$)/;

const OTHER_GRAPHS: [start: RegExp, format: string][] = [
  [/^graph\s*\[/, "a graph in GML"],
  [/^\*vertices \d/i, "a graph of Pajek"],
  [/^(c\b.*\n){0,50}p [a-z]+ \d+ \d+/, "a graph of DIMACS"],
  [/^#.*\n# GMT .*\n#.*\n(\S+( \d+)*\n)/, "an adjacency list of networkx"],
];

/** A format is known by the content, whatever the file is called. The first that recognises it reads it. */
const FORMATS: Format[] = [
  {
    recognises: (start) => /^(\/[/*].*\n\s*){0,5}(\{|\[\s*([[{\]"\d-]|$))/.test(start),
    parse: async (...input) => (await import("./parse-json.js")).parseJsonInstance(...input),
  },
  {
    recognises: (start) => /^<(\?xml|!--|!doctype|(\w+:)?(gpx|kml|html|svg|osm)[\s>]|[\w:]+\s+xmlns)/i.test(start),
    parse: async (...input) => (await import("./places/xml-places.js")).parseXmlInstance(...input),
  },
  { recognises: seemsTsplib, parse: parseTsplib },
  {
    recognises: (start) => NETWORKX_EDGE.test(start),
    parse: async (...input) => (await import("./networkx.js")).parseEdgeList(...input),
  },
  {
    recognises: (start) => /^[\d.e+ -]{7,} output \d/.test(start),
    parse: async (...input) => (await import("./one-line.js")).parseOneLine(...input),
  },
  {
    recognises: () => true,
    parse: async (...input) => (await import("./tables/parse-table.js")).parseTableInstance(...input),
  },
];

const startOf = ({ text }: Source): string => text.trimStart().slice(0, SNIFFED);

/** Whether no format but the last recognises a text. */
export const isTable = (source: Source): boolean =>
  !FORMATS.slice(0, -1).some(({ recognises }) => recognises(startOf(source)));

/** What is copied from a Markdown page comes between two lines of ```. */
export function withoutFence(source: Source): Source {
  const { text } = source;
  return text.startsWith("```") ? { ...source, text: text.replace(/^```.*/, "").replace(/\n```\s*$/, "\n") } : source;
}

async function parse(content: string | Uint8Array, file: string, name: string, reading: Reading): Promise<Instance> {
  if (typeof content !== "string" && isZip(content))
    return (await import("./places/archive.js")).parseArchive(content, file, name, reading);
  const source = withoutFence(toSource(content, file, reading));
  const start = startOf(source);
  const [, other] = OTHER_GRAPHS.find(([pattern]) => pattern.test(start)) ?? [];
  if (other) throw new InputError(notRead(other, "list its edges as from, to and cost"), { file });
  return (FORMATS.find(({ recognises }) => recognises(start)) as Format).parse(source, name, reading);
}

/** `file` is for messages, and `name` for an instance that has none of its own. */
export async function parseContent(
  content: string | Uint8Array,
  file: string,
  name: string,
  options: ReadOptions,
): Promise<Instance> {
  let rows: string[][] | undefined;
  const complete = (question: Question) => Object.assign(question, question.option === "columns" && { rows });
  const onQuestion = options.onQuestion && ((question: Question) => options.onQuestion?.(complete(question)));
  const ignored = new Ignored({ ...options, onQuestion }, { file });
  const used: Reading["used"] = new Set();
  const reading: Reading = { ...options, ignored, used, onQuestion, onRows: (first) => (rows = first) };
  const instance = await parse(content, file, name, reading).catch((error) => {
    if (error instanceof InputError && error.question) complete(error.question);
    throw error;
  });
  const isMatrix = instance.geometry.metric === "EXPLICIT";
  if (options.metric && isMatrix) throw new InputError("--metric applies to points, and this is a matrix", { file });
  if (options.as === (isMatrix ? "matrix" : instance.segmentEnds ? "segments" : "points")) used.add("as");
  if (options.as === "segments" && !instance.segmentEnds)
    throw new InputError("segments are read only from a table or a list", { file });
  if (!options.oneWay) used.add("oneWay");
  const unused = (Object.keys(FLAGS) as (keyof typeof FLAGS)[]).filter(
    (key) => options[key] !== undefined && !used.has(key),
  );
  ignored.warnOf(
    "option",
    unused.map((key) => (onQuestion ? key : FLAGS[key])),
    ": this file leaves no such choice",
  );
  return ignored.notedOn(instance);
}

/** Reads an instance from the content of a file. `name` stands for the file in messages. */
export async function parseInstance(
  content: string | Uint8Array,
  options: ReadOptions & { name?: string } = {},
): Promise<Instance> {
  checkReadOptions(options);
  const { name = "instance" } = options;
  return unknownOptions(options, [...READ_OPTIONS, "name"]).notedOn(await parseContent(content, name, name, options));
}
