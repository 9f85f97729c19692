// From the incumbent to what the caller is told.
import { quoted } from "../core/errors.js";
import { fromHome } from "../instances/cities.js";
import { describeInstance, unitOf } from "../instances/describe.js";
import { forbiddenLegs } from "../instances/forbidden.js";
import type { CityId, Instance } from "../instances/instance.js";
import { listSome } from "../models/model.js";
import type { Incumbent } from "./incumbent.js";
import type { Solution } from "./solution.js";

export function boundOf(incumbent: Incumbent): Pick<Solution, "lowerBound" | "gap"> {
  const lowerBound = incumbent.lowerBound();
  if (lowerBound === undefined) return {};
  const excess = incumbent.length - lowerBound;
  return excess === 0 || lowerBound > 0 ? { lowerBound, gap: excess && excess / lowerBound } : { lowerBound };
}

function warningOf(legs: [number, number][], { ids, names }: Instance, isProven: boolean): string {
  const label = (city: number) => quoted(names?.[city] || ids[city]);
  const listed = listSome(legs.map(([from, to]) => `from ${label(from)} to ${label(to)}`));
  return `no tour ${isProven ? "exists" : "was found"} without a forbidden leg; this one goes ${listed}`;
}

/** The tour and its measures. It warns of a forbidden leg. */
export function routeOf(instance: Instance, incumbent: Incumbent, warn?: (message: string) => void) {
  const { name, dimension, ids, names } = instance;
  const cities = fromHome(instance, incumbent.cities);
  const forbidden = forbiddenLegs(instance, cities);
  if (forbidden.length > 0) warn?.(warningOf(forbidden, instance, incumbent.isProven()));
  const unit = unitOf(instance);
  return {
    ...{ name, dimension, read: describeInstance(instance), length: incumbent.length, ...(unit && { unit }) },
    tour: cities.map((city) => ids[city]),
    ...(names && { names: cities.map((city) => names[city]) }),
    ...(forbidden.length > 0 && {
      forbiddenLegs: forbidden.map(([from, to]): [CityId, CityId] => [ids[from], ids[to]]),
    }),
    ...boundOf(incumbent),
  };
}
