// How long the longest leg of a good tour is. Rounding must keep legs up to that size apart, and may neglect far longer ones.
import { Random } from "../../core/random.js";
import type { Instance } from "../instance.js";
import type { Level, Rests } from "./levels.js";

/** The tours through a matrix. */
export interface Shape extends Pick<Instance, "path"> {
  size: number;
  legs: number;
  symmetric: boolean;
}

type Arc = (from: number, to: number) => number;

/** Up to this size a good tour is quick to find. Beyond it, the cuts alone must show which long legs are needed. */
const TRIED_UP_TO = 40;
const RESTARTS = 12;
const ROUNDS_PER_CITY = 8;
const MOST_REMOVED = 10;
/** Where no entry is longer than so many unavoidable legs, it does not matter which of them a good tour takes. */
export const NARROW = 64;

/** The dearest arc that Prim's algorithm takes. It is the cheapest across some cut, so a round trip has one as dear. */
function dearestCut(size: number, arc: Arc): number {
  const open = Int32Array.from({ length: size - 1 }, (_, index) => index + 1);
  const cheapest = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
  let dearest = Number.NEGATIVE_INFINITY;
  for (let from = 0, left = size - 1; left > 0; left--) {
    let nearest = 0;
    for (let index = 0; index < left; index++) {
      const to = open[index];
      cheapest[to] = Math.min(cheapest[to], arc(from, to));
      if (cheapest[to] < cheapest[open[nearest]]) nearest = index;
    }
    from = open[nearest];
    dearest = Math.max(dearest, cheapest[from]);
    open.copyWithin(nearest, nearest + 1, left);
  }
  return dearest;
}

/** Every tour has a leg at least this long. */
function unavoidableLeg(values: Float64Array, { size, path, symmetric }: Shape): number {
  const onward: Arc = (from, to) => values[from * size + to];
  const backward: Arc = (from, to) => values[to * size + from];
  const either: Arc = (from, to) => Math.min(onward(from, to), backward(from, to));
  const directions = symmetric ? [onward] : path ? [either] : [onward, backward];
  return Math.max(...directions.map((arc) => dearestCut(size, arc)));
}

/** The longest leg of a tour from ruin and recreate, which on a few dozen cities is nearly always a good one. */
function longestLegOfGoodTour(values: Float64Array, least: number, { size, path }: Shape): number {
  // A path is closed by an extra city.
  const arc: Arc = (from, to) => {
    if (from < size && to < size) return values[from * size + to] - least;
    const isAllowed = from === size ? (path?.start ?? to) === to : (path?.end ?? from) === from;
    return isAllowed ? 0 : Number.MAX_VALUE / 4;
  };
  const legsOf = (tour: number[]) => tour.map((city, at) => arc(city, tour[(at + 1) % tour.length]));
  const lengthOf = (tour: number[]) => legsOf(tour).reduce((sum, leg) => sum + leg);
  const random = new Random(1);
  const recreated = (from: number[]) => {
    const removed = [...random.permutation(from.length).subarray(0, 1 + random.int(Math.min(size - 1, MOST_REMOVED)))];
    const tour = from.filter((city) => !removed.includes(city));
    for (const city of removed) {
      const detours = legsOf(tour).map(
        (leg, at) => arc(tour[at], city) + arc(city, tour[(at + 1) % tour.length]) - leg,
      );
      tour.splice(detours.indexOf(Math.min(...detours)) + 1, 0, city);
    }
    return tour;
  };
  const shorter = (a: number[], b: number[]) => (lengthOf(a) < lengthOf(b) ? a : b);
  const tours = Array.from({ length: RESTARTS }, () => {
    let tour = [...random.permutation(path ? size + 1 : size)];
    for (let round = 0; round < ROUNDS_PER_CITY * size; round++) tour = shorter(tour, recreated(tour));
    return tour;
  });
  return least + Math.max(...legsOf(tours.reduce(shorter)));
}

/** How far above the least of the rests that leg is, or else the next of them is. A leg at a higher level counts as the most. */
export function longestLeg(rests: Rests, levels: Level[], shape: Shape): number {
  const { least, most } = rests;
  const isRaised = (at: number) => levels.some((level) => level.digits[at] > level.least);
  const values = levels.length > 0 ? rests.values.map((value, at) => (isRaised(at) ? most : value)) : rests.values;
  let longest = unavoidableLeg(values, shape);
  if (most - least > NARROW * (longest - least) && shape.size <= TRIED_UP_TO) {
    longest = Math.min(most, longestLegOfGoodTour(values, least, shape));
  }
  if (longest > least) return longest - least;
  return values.reduce((next, value) => (value > least && value < next ? value : next), most) - least;
}
