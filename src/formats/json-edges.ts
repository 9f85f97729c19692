import type { Cities } from "../instances/assemble.js";
import { EdgeList } from "./edges.js";
import { fault, type Locate, toDistance, toLabel } from "./lists.js";
import type { ReadOptions } from "./options.js";
import { endsOfEdge, measureOfTitle, unitOfTitle } from "./titles.js";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  value instanceof Object && !Array.isArray(value);

/** The keys of an edge's ends and cost, if the items are edges: `{ from, to, cost }` or `["A", "B", 10]`. */
function keysOfEdges([first]: unknown[], { as, measure }: ReadOptions): (string | number)[] | undefined {
  if (Array.isArray(first)) {
    const hasNamedEnds = first.length === 3 && typeof first[1] === "string" && Number.isNaN(Number(first[1]));
    return as === "edges" || hasNamedEnds ? [0, 1, 2] : undefined;
  }
  const keys = isRecord(first) ? Object.keys(first) : [];
  const ends = endsOfEdge(keys)?.map((at) => keys[at]);
  const costs = keys.filter((key) => !ends?.includes(key) && measureOfTitle(key));
  const cost = costs.find((key) => measureOfTitle(key) === (measure ?? "distance")) ?? (measure ? undefined : costs[0]);
  return ends && cost ? [...ends, cost] : undefined;
}

export function edgesFromList(list: unknown[], options: ReadOptions, locate: Locate): Cities | undefined {
  const keys = (options.as ?? "edges") === "edges" ? keysOfEdges(list, options) : undefined;
  if (!keys) return undefined;
  const edges = new EdgeList(locate([]).file ?? "");
  for (const [at, item] of list.entries()) {
    if (!(item instanceof Object)) throw fault(locate, [at], "is no edge");
    const [from, to, cost] = keys.map((key) => (item as Record<string, unknown>)[key]);
    const [fromLabel, toLabelled] = [from, to].map((end, side) => String(toLabel(end, locate, [at, keys[side]])));
    edges.add(fromLabel, toLabelled, toDistance(cost, locate, [at, keys[2]]), () => locate([at]));
  }
  const [, , cost] = keys;
  return { ...edges.toCities(typeof cost === "string" ? ` by ${cost}` : "", options), unit: unitOfTitle(String(cost)) };
}

/** `{ "A": { "B": 10 }, "B": { … } }`, from the outer key to the inner. */
export function edgesFromRecord(
  record: Record<string, unknown>,
  options: ReadOptions,
  locate: Locate,
): Cities | undefined {
  const rows = Object.entries(record);
  const leadsToCities = (row: unknown) => isRecord(row) && Object.keys(row).some((key) => Object.hasOwn(record, key));
  if (!rows.every(([, row]) => isRecord(row)) || !rows.some(([, row]) => leadsToCities(row))) return undefined;
  const edges = new EdgeList(locate([]).file ?? "");
  for (const [from, row] of rows) {
    for (const [to, cost] of Object.entries(row as object)) {
      edges.add(from, to, from === to ? 0 : toDistance(cost, locate, [from, to]), () => locate([from, to]));
    }
  }
  return edges.toCities(" from each outer key to its inner ones", options);
}
