// Planning again: an earlier tour of an instance that has since gained or lost stops.
import { InputError, quoted } from "../../core/errors.js";
import { labelOf, matchStops } from "../cities.js";
import { counted } from "../describe.js";
import { checkFixedEdges } from "../fixed-edges.js";
import { listNames, type Warn } from "../ignored.js";
import type { CityId, Instance } from "../instance.js";
import { Sequence } from "./sequence.js";

const MOST_NAMED = 6;

export interface EarlierTour {
  /** For each of its stops the city, or undefined for one that is gone. */
  stops: (number | undefined)[];
  /** Those that are left. */
  cities: number[];
}

/** Says which stops have come and gone. Throws if a stop is visited twice, or if none is left. */
export function earlierTour(instance: Instance, ids: readonly CityId[], warn?: Warn): EarlierTour {
  const stops = matchStops(instance, ids);
  const cities = stops.filter((city) => city !== undefined);
  if (cities.length === 0) throw new InputError("the tour to start from has none of the instance's stops");
  const gone = ids.filter((_, stop) => stop < stops.length && stops[stop] === undefined).map(String);
  if (gone.length > 0)
    warn?.(
      `the tour to start from loses ${counted(gone.length, "stop")} that the instance does not have: ${listNames(gone, MOST_NAMED)}`,
    );
  if (cities.length < instance.dimension) {
    const known = new Set(cities);
    const added = [...instance.ids.keys()].filter((city) => !known.has(city)).map((city) => labelOf(instance, city));
    warn?.(
      `the tour to start from gains ${counted(added.length, "stop")} that it lacked: ${listNames(added, MOST_NAMED)}`,
    );
  }
  return { stops, cities };
}

/**
 * The instance in which the earlier tour's first stops come first. One that is gone makes no room for a later one, since
 * that would hold a stop that was still free. A start that is new goes before them all.
 */
export function withKept(instance: Instance, { stops, cities }: EarlierTour, count: number): Instance {
  const { dimension, path, home, fixedEdges, segmentEnds } = instance;
  if (count > stops.length)
    throw new InputError(`cannot keep ${counted(count, "stop")}: the tour to start from has only ${stops.length}`);
  const held = stops.slice(0, count).filter((city) => city !== undefined);
  if (held.length === 0) return instance;
  const start = path ? path.start : home;
  const kept = start === undefined || cities.includes(start) ? held : [start, ...held];
  const fail = (cause: string) =>
    new InputError(`cannot keep the first ${count === 1 ? "stop" : `${count} stops`}: ${cause}`);
  const label = (city: number) => quoted(labelOf(instance, city));
  if (start !== undefined && kept[0] !== start)
    throw fail(`the tour to start from begins at ${label(kept[0])}, but the route must begin at ${label(start)}`);
  if (path?.end !== undefined && kept.includes(path.end) && (kept.length < dimension || kept.at(-1) !== path.end))
    throw fail(`${label(path.end)} is among them, but the route must end there`);

  // Which ends of two segments meet is still open, so the reduction holds segments in place by their ranks instead.
  const legs = segmentEnds ? [] : kept.slice(1).map((city, stop): [number, number] => [kept[stop], city]);
  const ends = !path ? { home: kept[0] } : { path: dimension > 1 ? { ...path, start: kept[0] } : path };
  const result = { ...instance, ...ends, kept, fixedEdges: [...fixedEdges, ...legs] };
  if (fixedEdges.length === 0) return result;
  try {
    checkFixedEdges(result);
    new Sequence(result).arranged([...instance.ids.keys()]);
  } catch {
    throw fail("no tour that begins with them has all the fixed edges");
  }
  return result;
}

/** The cities in their order, with each that they lack after the one that it follows in a rough tour of all. */
export function withMissing(cities: number[], rough: number[]): number[] {
  const followers = new Map(cities.map((city): [number, number[]] => [city, [city]]));
  const from = rough.indexOf(cities[0]);
  let group: number[] = [];
  for (const city of rough.slice(from).concat(rough.slice(0, from))) {
    const own = followers.get(city);
    if (own) group = own;
    else group.push(city);
  }
  return [...followers.values()].flat();
}
