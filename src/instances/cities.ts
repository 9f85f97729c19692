import leven from "leven";
import { InputError, type Place, quoted } from "../core/errors.js";
import { tourLength } from "./distance.js";
import { unknownOptions, type Warn } from "./ignored.js";
import type { CityId, Instance } from "./instance.js";

const AMBIGUOUS = -1;
const LONGEST_COMPARED = 100;

/** The label that a text was probably meant to be: one that starts with it, or is a few slips away. */
function nearestLabel(text: string, labels: Iterable<string>): string | undefined {
  const plain = (label: string) =>
    label
      .slice(0, LONGEST_COMPARED)
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .trim()
      .toLowerCase();
  const wanted = plain(text);
  if (/^\d*$/.test(wanted)) return undefined;
  let nearest: string | undefined;
  let fewest = Math.floor(1.4 + wanted.length / 4) + Number(wanted.length > 1);
  for (const label of labels) {
    const other = plain(label);
    const slips = wanted.length > 2 && other !== wanted && other.includes(wanted) ? 1 : leven(wanted, other);
    if (slips < Math.min(fewest, wanted.length)) [nearest, fewest] = [label, slips];
  }
  return nearest;
}

/** Finds a city by an id that is a whole number, where the ids count up. That needs no table. */
function byCounting({ ids }: Instance, id: CityId): number | undefined {
  const city = typeof id === "number" ? id - Number(ids[0]) : -1;
  return ids[city] === id ? city : undefined;
}

function citiesByLabel({ ids, names }: Instance): Map<string, number> {
  const cities = new Map<string, number>();
  for (const [city, name] of names?.entries() ?? []) cities.set(name, cities.has(name) ? AMBIGUOUS : city);
  for (const [city, id] of ids.entries()) cities.set(String(id), city);
  return cities;
}

/** What a message calls a city. */
export const labelOf = ({ names, ids }: Instance, city: number): string => String(names?.[city] || ids[city]);

/** Gives a function that looks for a city by its id, or else by a name that no other city has. */
function citySeeker(instance: Instance): (id: CityId, place?: () => Place) => number | undefined {
  let cities: Map<string, number> | undefined;
  return (id, place) => {
    const counted = byCounting(instance, id);
    if (counted !== undefined) return counted;
    cities ??= citiesByLabel(instance);
    const city = cities.get(String(id));
    if (city === AMBIGUOUS) throw new InputError(`several cities are named ${quoted(id)}; give an id`, place?.());
    return city;
  };
}

/** The same, but the function throws if there is no such city. */
export function cityFinder(instance: Instance): (id: CityId, place?: () => Place) => number {
  const seek = citySeeker(instance);
  return (id, place) => {
    const city = seek(id, place);
    if (city !== undefined) return city;
    const meant = nearestLabel(String(id), citiesByLabel(instance).keys());
    throw new InputError(
      `the instance has no city ${quoted(id)}${meant ? `; did you mean ${quoted(meant)}?` : ""}`,
      place?.(),
    );
  };
}

/** A tour less the first stop's repetition at its end, if it has that. */
export const withoutReturn = (tour: readonly CityId[]): readonly CityId[] =>
  tour.length > 1 && tour[0] === tour.at(-1) ? tour.slice(0, -1) : tour;

/** The city of each stop of a tour, or undefined where there is none. Only the first may be repeated, at the end. */
export function matchStops(
  instance: Instance,
  tour: readonly CityId[],
  placeOf: (stop?: number) => Place = () => ({}),
  find = citySeeker(instance),
): (number | undefined)[] {
  const seen = new Uint8Array(instance.dimension);
  return withoutReturn(tour).map((id, stop) => {
    const city = find(id, () => placeOf(stop));
    if (city !== undefined && seen[city]++ > 0)
      throw new InputError(`the tour visits ${quoted(id)} twice`, placeOf(stop));
    return city;
  });
}

/** The cities of a tour of ids, each exactly once. The first may be repeated at the end. */
export function tourCities(
  instance: Instance,
  tour: readonly CityId[],
  placeOf: (stop?: number) => Place = () => ({}),
): number[] {
  const { dimension, ids } = instance;
  const cities = matchStops(instance, tour, placeOf, cityFinder(instance)) as number[];
  if (cities.length === dimension) return cities;
  const seen = new Set(cities);
  const cause = `the tour has ${cities.length} of the ${dimension} cities, and lacks ${quoted(ids.find((_, city) => !seen.has(city)))}`;
  throw new InputError(cause, placeOf());
}

/** The same cities as an open path. An end that is not given is free. Equal ends give a round trip listed from there. */
export function asPath<Id extends CityId = CityId>(
  instance: Instance<Id>,
  ends: { start?: CityId; end?: CityId; onWarning?: Warn } = {},
): Instance<Id> {
  const cities = unknownOptions(ends, ["start", "end"]).notedOn(instance);
  const find = cityFinder(instance);
  const [start, end] = [ends.start, ends.end].map((id) => (id === undefined ? undefined : find(id)));
  if (start !== undefined && start === end) return { ...cities, path: undefined, home: start };
  return { ...cities, path: { start, end } };
}

/** The length of a tour of ids in the instance's units. Throws unless it has each city once. */
export const measureTour = (instance: Instance, tour: readonly CityId[]): number =>
  tourLength(instance, tourCities(instance, tour));

/** A round trip listed from the instance's home. */
export function fromHome({ home, path }: Instance, cities: number[]): number[] {
  const at = home === undefined || path ? 0 : cities.indexOf(home);
  return at === 0 ? cities : cities.slice(at).concat(cities.slice(0, at));
}
