import { complete, inStretches, type Steps } from "../../core/steps.js";
import type { Points } from "../instance.js";

/** The cities that share a place, as one. */
export interface Places {
  points: Points;
  /** The cities at each place, in ascending order. */
  members: number[][];
  /** The place of each city. */
  placeOf: Int32Array;
}

/** A round of multiplicative hashing, by 2³² over the golden ratio. */
function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The first city at the place of each. A hash table, since most instances have no duplicates and must not wait. */
function* leadersOf({ x, y, z }: Points, apart: ReadonlySet<unknown>, groupOf?: Int32Array): Steps<Int32Array> {
  const mask = 2 ** Math.ceil(Math.log2(2 * x.length)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  // Adding 0 turns −0 into 0.
  const axes: Int32Array[] = [];
  for (const axis of z ? [x, y, z] : [x, y]) {
    yield;
    axes.push(new Int32Array(axis.map((value) => value + 0).buffer));
  }
  const leader = new Int32Array(x.length);
  yield;
  yield* inStretches(x.length, (from, to) => {
    for (let city = from; city < to; city++) {
      leader[city] = city;
      if (apart.has(city)) continue;
      let hash = groupOf?.[city] ?? 0;
      for (const words of axes) hash = mix(mix(hash, words[2 * city]), words[2 * city + 1]);
      let slot = mix(hash, 0) & mask;
      for (let other = table[slot]; other >= 0; other = table[slot]) {
        const isThere = x[other] === x[city] && y[other] === y[city] && z?.[other] === z?.[city];
        if (isThere && groupOf?.[other] === groupOf?.[city]) break;
        slot = (slot + 1) & mask;
      }
      if (table[slot] < 0) table[slot] = city;
      leader[city] = table[slot];
    }
  });
  return leader;
}

/** Undefined if no two cities share a place. Those in `apart` share none, and nor do those of different groups. */
export function* findPlaces(
  points: Points,
  apart: ReadonlySet<unknown> = new Set(),
  groupOf?: Int32Array,
): Steps<Places | undefined> {
  const leader = yield* leadersOf(points, apart, groupOf);
  if (leader.every((first, city) => first === city)) return undefined;
  const placeOf = new Int32Array(leader.length);
  const members: number[][] = [];
  yield* inStretches(leader.length, (from, to) => {
    for (let city = from; city < to; city++) {
      if (leader[city] === city) placeOf[city] = members.push([city]) - 1;
      else {
        placeOf[city] = placeOf[leader[city]];
        members[placeOf[city]].push(city);
      }
    }
  });
  yield;
  const keep = (axis: Float64Array) => new Float64Array(members.length).map((_, place) => axis[members[place][0]]);
  const { metric, x, y, z } = points;
  return { points: { metric, x: keep(x), y: keep(y), ...(z && { z: keep(z) }) }, members, placeOf };
}

export const mergePlaces = (points: Points): Places | undefined => complete(findPlaces(points));
