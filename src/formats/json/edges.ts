import { InputError, type Place, quoted } from "../../core/errors.js";
import { ask, tell } from "../../core/questions.js";
import type { Cities } from "../../instances/assemble.js";
import { EdgeList } from "../edges.js";
import { fault, type Locate, toDistance, toLabel, toNumber } from "../lists.js";
import type { Reading } from "../options.js";
import { endsOfEdge, measureOfTitle, rankOfCost, unitOfTitle } from "../titles.js";

type Fields = Record<string, unknown>;

export const isRecord = (value: unknown): value is Fields => value instanceof Object && !Array.isArray(value);

/** The key of the cost among an edge's other keys: by its meaning, or as the only number. */
export function chooseCostKey(fields: Fields, reading: Reading, place: Place): string | undefined {
  const { measure, used } = reading;
  const keys = Object.keys(fields);
  const titled = keys.filter(measureOfTitle).sort((a, b) => rankOfCost(a) - rankOfCost(b));
  const fitting = titled.find((key) => measureOfTitle(key) === (measure ?? "distance"));
  if (fitting) used.add("measure");
  else if (measure && titled.length > 0) throw new InputError(`no key of the edges is titled as a ${measure}`, place);
  const isOnlyNumber = keys.length === 1 && !Number.isNaN(toNumber(fields[keys[0]]));
  const cost = fitting ?? titled[0] ?? (isOnlyNumber ? keys[0] : undefined);
  const other = measure ? undefined : titled.find((key) => key !== cost);
  if (other) {
    const cause = `the costs are taken from ${quoted(cost)}, not ${quoted(other)}`;
    const isDuration = measureOfTitle(other) === "duration";
    tell(reading, isDuration ? ask(cause, "measure", "; --measure duration takes that") : cause, { file: place.file });
  }
  return cost;
}

const without = (fields: Fields, keys: unknown[]): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));

/** The keys of an edge's ends, if the item is one: `{ from, to, cost }`, `["A", "B", 10]` or `[0, 1, { weight }]`. */
export function endsOfItem(item: unknown, as: Reading["as"]): (string | number)[] | undefined {
  if (Array.isArray(item)) {
    const isNamed = typeof item[1] === "string" && Number.isNaN(Number(item[1]));
    return as === "edges" || (item.length === 3 && (isNamed || isRecord(item[2]))) ? [0, 1] : undefined;
  }
  const keys = isRecord(item) ? Object.keys(item) : [];
  return endsOfEdge(keys)?.map((at) => keys[at]);
}

/** Reads costs that are numbers, or that stand under one key of an object, as networkx keeps them. */
class Costs {
  key?: string;

  constructor(
    private readonly reading: Reading,
    private readonly locate: Locate,
  ) {}

  choose(fields: Fields): void {
    this.key = chooseCostKey(fields, this.reading, this.locate([]));
    if (this.key) this.reading.ignored.details("key", Object.keys(without(fields, [this.key])));
  }

  read(value: unknown, path: PropertyKey[]): number {
    if (!isRecord(value)) return toDistance(value, this.locate, path);
    if (this.key === undefined) this.choose(value);
    if (this.key === undefined) throw fault(this.locate, path, "has no cost, such as a weight");
    return toDistance(value[this.key], this.locate, [...path, this.key]);
  }
}

/** `nodes` are cities that count even if they have no edge. */
export function edgesFromList(
  list: unknown[],
  reading: Reading,
  locate: Locate,
  nodes: string[] = [],
): Cities | undefined {
  const [first] = list;
  const ends = (reading.as ?? "edges") === "edges" ? endsOfItem(first, reading.as) : undefined;
  if (!ends) return undefined;
  const costs = new Costs(reading, locate);
  if (isRecord(first)) costs.choose(without(first, ends));
  if (isRecord(first) && costs.key === undefined) return undefined;
  const edges = new EdgeList(locate([]).file ?? "");
  for (const node of nodes) edges.cityOf(node);
  for (const [at, item] of list.entries()) {
    if (!(item instanceof Object)) throw fault(locate, [at], "is no edge");
    const [from, to] = ends.map((end) => String(toLabel((item as Fields)[end], locate, [at, end])));
    edges.add(from, to, Array.isArray(item) ? costs.read(item[2], [at, 2]) : costs.read(item, [at]), () =>
      locate([at]),
    );
  }
  reading.used.add("as");
  return { ...edges.toCities(costs.key ? ` by ${costs.key}` : "", reading), unit: unitOfTitle(costs.key ?? "") };
}

/** `{ "A": { "B": 10 }, "B": { … } }`, from the outer key to the inner. */
export function edgesFromRecord(record: Fields, reading: Reading, locate: Locate): Cities | undefined {
  const rows = Object.entries(record);
  const leadsToCities = (row: unknown) => isRecord(row) && Object.keys(row).some((key) => Object.hasOwn(record, key));
  if (!rows.every(([, row]) => isRecord(row)) || !rows.some(([, row]) => leadsToCities(row))) return undefined;
  const [edges, costs] = [new EdgeList(locate([]).file ?? ""), new Costs(reading, locate)];
  for (const [from, row] of rows) {
    for (const [to, cost] of Object.entries(row as object)) {
      edges.add(from, to, from === to ? 0 : costs.read(cost, [from, to]), () => locate([from, to]));
    }
  }
  if (reading.as === "edges") reading.used.add("as");
  return edges.toCities(" from each outer key to its inner ones", reading);
}
