// What networkx's write_edgelist saves: two nodes and a Python dictionary a line, as in 0 1 {'weight': 260}.
import { InputError } from "../core/errors.js";
import type { Source } from "../core/text/decode.js";
import { assemble } from "../instances/assemble.js";
import type { Instance } from "../instances/instance.js";
import { EdgeList } from "./edges.js";
import { chooseCostKey } from "./json/edges.js";
import { toDistance } from "./lists.js";
import type { Reading } from "./options.js";

const ATTRIBUTE = /'([^']*)': (?:np\.\w+\()?('[^']*'|[^,)]*)/g;

/** A node may be a tuple, and may have spaces where the delimiter is something else. */
function nodesOf(text: string): string[] {
  const pattern = text.endsWith(" ") ? /\([^()]*\)|\S+/g : /\([^()]*\)|[^,;|\t]+/g;
  return (text.match(pattern) ?? []).map((node) => node.trim());
}

export function parseEdgeList({ file, text }: Source, name: string, reading: Reading): Instance {
  const edges = new EdgeList(file);
  const keys = new Set<string>();
  let costKey: string | undefined;
  let line = 0;
  for (const [content] of text.matchAll(/[^\n]*\n?/g)) {
    const place = { file, line: ++line };
    if (/^\s*(#|$)/.test(content)) continue;
    const [, ends = "", dictionary = ""] = /^([^{]*)\{(.*)\}\s*$/.exec(content) ?? [];
    const nodes = nodesOf(ends);
    if (nodes.length !== 2) throw new InputError("expected an edge of networkx, such as 0 1 {'weight': 260}", place);
    const attributes = new Map(
      Array.from(dictionary.matchAll(ATTRIBUTE), ([, key, value]) => [key, value.replace(/^'|'$/g, "")]),
    );
    for (const key of attributes.keys()) keys.add(key);
    costKey ??= chooseCostKey(Object.fromEntries(attributes), reading, place);
    if (costKey === undefined || !attributes.has(costKey))
      throw new InputError(`this edge of networkx has no ${costKey ?? "weight"}`, place);
    edges.add(
      nodes[0],
      nodes[1],
      toDistance(attributes.get(costKey), () => place, [costKey]),
      () => place,
    );
  }
  reading.ignored.details(
    "attribute",
    [...keys].filter((key) => key !== costKey),
  );
  return assemble({ name, ...edges.toCities(` by ${costKey}`, reading), firstId: 1, placeOf: () => ({ file }) });
}
