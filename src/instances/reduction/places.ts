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
function leadersOf({ x, y, z }: Points, apart: ReadonlySet<unknown>): Int32Array {
  const mask = 2 ** Math.ceil(Math.log2(2 * x.length)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  // Adding 0 turns −0 into 0.
  const axes = (z ? [x, y, z] : [x, y]).map((axis) => new Int32Array(axis.map((value) => value + 0).buffer));
  const leader = new Int32Array(x.length);
  for (let city = 0; city < x.length; city++) {
    leader[city] = city;
    if (apart.has(city)) continue;
    let hash = 0;
    for (const words of axes) hash = mix(mix(hash, words[2 * city]), words[2 * city + 1]);
    let slot = mix(hash, 0) & mask;
    for (let other = table[slot]; other >= 0; other = table[slot]) {
      if (x[other] === x[city] && y[other] === y[city] && z?.[other] === z?.[city]) break;
      slot = (slot + 1) & mask;
    }
    if (table[slot] < 0) table[slot] = city;
    leader[city] = table[slot];
  }
  return leader;
}

/** Undefined if no two cities share a place. Those in `apart` share none. */
export function mergePlaces(points: Points, apart: ReadonlySet<unknown> = new Set()): Places | undefined {
  const leader = leadersOf(points, apart);
  const kept = leader.filter((first, city) => first === city);
  if (kept.length === leader.length) return undefined;
  const placeOf = new Int32Array(leader.length);
  const members: number[][] = [];
  for (const [city, first] of leader.entries()) {
    placeOf[city] = first === city ? members.push([]) - 1 : placeOf[first];
    members[placeOf[city]].push(city);
  }
  const keep = (axis: Float64Array) => Float64Array.from(kept, (city) => axis[city]);
  const { metric, x, y, z } = points;
  return { points: { metric, x: keep(x), y: keep(y), ...(z && { z: keep(z) }) }, members, placeOf };
}
