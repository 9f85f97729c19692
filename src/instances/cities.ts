import { InputError, type Place, quoted } from "../core/errors.js";
import { tourLength } from "./distance.js";
import type { CityId, Instance } from "./instance.js";

const AMBIGUOUS = -1;

/** Gives a function that finds a city by its id, or else by a name that no other city has. */
export function cityFinder({ ids, names }: Instance): (id: CityId, place?: Place) => number {
  const cities = new Map<string, number>();
  for (const [city, name] of names?.entries() ?? []) cities.set(name, cities.has(name) ? AMBIGUOUS : city);
  for (const [city, id] of ids.entries()) cities.set(String(id), city);
  return (id, place) => {
    const city = cities.get(String(id));
    if (city === undefined) throw new InputError(`the instance has no city ${quoted(id)}`, place);
    if (city === AMBIGUOUS) throw new InputError(`several cities are named ${quoted(id)}; give an id`, place);
    return city;
  };
}

/** The cities of a tour of ids, each exactly once. The first may be repeated at the end. */
export function tourCities(
  instance: Instance,
  tour: readonly CityId[],
  placeOf: (stop?: number) => Place = () => ({}),
): number[] {
  const { dimension, ids } = instance;
  const isClosed = tour.length === dimension + 1 && tour[0] === tour[dimension];
  const find = cityFinder(instance);
  const seen = new Uint8Array(dimension);
  const cities = (isClosed ? tour.slice(0, -1) : tour).map((id, stop) => {
    const city = find(id, placeOf(stop));
    if (seen[city]++ > 0) throw new InputError(`the tour visits ${quoted(id)} twice`, placeOf(stop));
    return city;
  });
  if (cities.length === dimension) return cities;
  const cause = `the tour has ${cities.length} of the ${dimension} cities, and lacks ${quoted(ids[seen.indexOf(0)])}`;
  throw new InputError(cause, placeOf());
}

/** The same cities as an open path. An end that is not given is free. */
export function asPath(instance: Instance, ends: { start?: CityId; end?: CityId } = {}): Instance {
  const find = cityFinder(instance);
  const [start, end] = [ends.start, ends.end].map((id) => (id === undefined ? undefined : find(id)));
  if (start !== undefined && start === end && instance.dimension > 1) {
    throw new InputError("a path cannot start and end in the same city; that is a round trip, the default");
  }
  return { ...instance, path: { start, end } };
}

/** The length of a tour of ids in the instance's units. Throws unless it has each city once. */
export const measureTour = (instance: Instance, tour: readonly CityId[]): number =>
  tourLength(instance, tourCities(instance, tour));
