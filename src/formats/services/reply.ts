// What a routing service's matrix reply holds, and how to look into one however its client has spelt the keys.
import type { JsonPath } from "../../core/text/json.js";
import { MEASURES } from "../options.js";

export type Measure = (typeof MEASURES)[number];
/** A leg's cost and where it stands. */
export type Leg = [value: unknown, path: JsonPath];

export interface Reply {
  service: string;
  /** The numbers of origins and destinations. */
  shape: [number, number];
  /** Those that it has. */
  measures: Partial<Record<Measure, (from: number, to: number) => Leg>>;
  distanceUnit?: string;
  /** Each as an address, or as longitude and latitude. */
  origins?: unknown[];
  destinations?: unknown[];
  /** An error that ended the reply early. */
  failure?: string;
  warnings?: string[];
}

const SPELLINGS = new Map<string, string[]>();

/** A key as the clients of JavaScript, of Python and Go, of .NET and of Java save it. */
function spellingsOf(key: string): string[] {
  if (!SPELLINGS.has(key)) {
    const snake = key.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
    const camel = snake.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    SPELLINGS.set(key, [camel, snake, camel[0].toUpperCase() + camel.slice(1), `${camel}_`]);
  }
  return SPELLINGS.get(key) as string[];
}

function field(value: unknown, key: PropertyKey): unknown {
  if (!(value instanceof Object)) return undefined;
  const fields = value as Record<PropertyKey, unknown>;
  if (key in fields || typeof key !== "string") return fields[key];
  return fields[spellingsOf(key).find((spelling) => spelling in fields) ?? key];
}

/** The value at a path, if there is one. */
export const at = (value: unknown, ...path: JsonPath): unknown => path.reduce(field, value);
export const listOf = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

export function shapeOf(rows: unknown, ...inner: JsonPath): Reply["shape"] {
  const widths = listOf(rows)?.map((row) => listOf(at(row, ...inner))?.length ?? 0) ?? [];
  return [widths.length, widths.find((width) => width !== widths.length) ?? widths.length];
}

/** The measures for which any leg has a value, given where to find each, and which legs have no route despite one. */
export function measuresAt(
  data: unknown,
  size: number,
  pathOf: (measure: Measure, from: number, to: number) => JsonPath,
  hasFailed?: (from: number, to: number) => unknown,
): Reply["measures"] {
  const legOf =
    (measure: Measure) =>
    (from: number, to: number): Leg => {
      const path = pathOf(measure, from, to);
      return [hasFailed?.(from, to) ? null : at(data, ...path), path];
    };
  const has = (measure: Measure) =>
    Array.from({ length: size }).some((_, from) =>
      [0, size - 1].some((to) => at(data, ...pathOf(measure, from, to)) !== undefined),
    );
  return Object.fromEntries(MEASURES.filter(has).map((measure) => [measure, legOf(measure)]));
}

/** A unit of distance as a service names it: kilometers, Miles, m. */
export function distanceUnitOf(name: unknown, usual: string): string {
  return typeof name !== "string"
    ? usual
    : /^k/i.test(name)
      ? "km"
      : /^mi/i.test(name)
        ? "mi"
        : /^m(eters|etres)?$/i.test(name)
          ? "m"
          : usual;
}
