import { extremes, markAmong } from "../forbidden.js";
import type { Matrix } from "../instance.js";
import { withoutNoise } from "../symmetry.js";
import { decimalStep } from "./divisors.js";
import { type Costs, type Level, PLAIN_STEPS, type Rests, restsOf, splitLevels, stepsIn, withLevel } from "./levels.js";
import { longestLeg, NARROW, type Shape } from "./longest-leg.js";
import { roundedCosts } from "./rounding.js";
import { linearScale, MOST_TOTAL, type Scale, type Step } from "./scale.js";

/** Where a level cannot outweigh a whole tour of the one below, it outweighs at least so many legs. */
const LEAST_OUTWEIGHED = 8;
/** Levels are of no use if they leave the rests fewer different costs than this. */
const LEAST_ROOM = 2 ** 12;
/** At this cost of a good tour's longest leg, rounding leaves the tour about seven digits. */
const ROOM_FOR_LEG = 2 ** 25;

export interface MatrixCosts extends Scale {
  geometry: Matrix;
  /** Whether all entries are whole numbers. */
  isWhole: boolean;
  forbiddenFrom?: number;
}

/** What is left of `room` for the costs below these levels. */
const roomBelow = (levels: Level[], outweighed: number, room: number): number =>
  levels.reduce(
    (left, { least, most }) => Math.floor((left - (most - least)) / (outweighed * (most - least) + 1)),
    room,
  );

/**
 * Costs of at most `room`, below the level of any `forbidden` legs. If not everything fits, the levels give way first,
 * and then the digits of the rests.
 */
function levelledCosts(entries: Rests, forbidden: Level[], shape: Shape, room: number): Costs {
  const { legs } = shape;
  const { levels, rests } = splitLevels(entries, legs);
  const isRoomy = stepsIn(rests) <= roomBelow(levels, legs, room);
  const width = rests.most - rests.least;
  const leg = isRoomy ? width : longestLeg(rests, [...forbidden, ...levels], shape);
  const wanted = isRoomy ? 0 : Math.min(stepsIn(rests), (ROOM_FOR_LEG * width) / leg);
  let outweighed = legs;
  while (roomBelow(levels, outweighed, room) < wanted && outweighed >= 2 * LEAST_OUTWEIGHED) outweighed >>= 1;
  const left = roomBelow(levels, outweighed, room);
  if (levels.length > 0 && left < wanted && (left < LEAST_ROOM || width > NARROW * leg)) {
    return roundedCosts(entries, shape, room, longestLeg(entries, forbidden, shape));
  }
  const lowest = roundedCosts(rests, shape, left, leg);
  return levels.reduceRight((below, level) => withLevel(below, level, legs, outweighed), lowest);
}

/** The forbidden legs as a level of their own. In `values` they become the least entry. */
function takeForbidden(values: Float64Array, mark: number): Level {
  const least = values.reduce((a, b) => Math.min(a, b));
  const rest = least === mark ? 0 : least;
  const digits = new Int16Array(values.length);
  for (let at = 0; at < values.length; at++) {
    if (values[at] !== mark) continue;
    digits[at] = 1;
    values[at] = rest;
  }
  return { unit: mark - rest, digits, least: 0, most: 1 };
}

/** The same scale, with its bounds rounded up to a multiple of a step that divides every length. */
function inWholeSteps(scale: Scale, { units, per }: Step): Scale {
  // The margin keeps the noise of a bound that is a multiple from raising it by a step.
  const roundUp = (steps: number) => Math.min(Math.ceil(steps), Math.ceil(steps - 1e-12 * Math.abs(steps) - 1e-6));
  const leastLength = (cost: number) => {
    const length = scale.leastLength(cost);
    return Math.max(length, (roundUp((length * per) / units) * units) / per);
  };
  return { ...scale, leastLength };
}

/**
 * A matrix with whole-number costs, for tours of so many legs. They keep the order of tours wherever there is room. A
 * leg gets one of so many `shares` of the room for a tour's cost.
 */
export function matrixCosts(geometry: Matrix, legs: number, path?: Shape["path"], shares = geometry.size): MatrixCosts {
  const { size, symmetric } = geometry;
  const matrix = symmetric ? withoutNoise(geometry.matrix, size) : geometry.matrix;
  const span = extremes(matrix);
  const mark = markAmong(span, size);
  const step = decimalStep(matrix);
  const isWhole = step?.per === 1;
  const isPlain = mark === undefined && span.least === 0 && span.largest <= PLAIN_STEPS && isWhole && step.units === 1;
  if (size === 1 || (isPlain && matrix.every(Number.isInteger))) {
    return { ...linearScale(legs, { step: { units: 1, per: 1 } }), geometry: { ...geometry, matrix }, isWhole };
  }

  const values = matrix.slice();
  // The diagonal must not count as an entry of its own.
  for (let city = 0; city < size; city++) values[city * size + city] = values[1];
  const forbidden = mark === undefined ? [] : [takeForbidden(values, mark)];
  const room = roomBelow(forbidden, legs, Math.floor(MOST_TOTAL / shares));
  const allowed = levelledCosts(restsOf(values), forbidden, { size, legs, symmetric, path }, room);
  const withForbidden = forbidden.length > 0 ? withLevel(allowed, forbidden[0], legs) : undefined;
  const { costs, leastLength, costWithin, isExact } = withForbidden ?? allowed;
  for (let city = 0; city < size; city++) costs[city * size + city] = 0;
  const scale = { leastLength, costWithin, isExact: isExact && matrix === geometry.matrix };
  return {
    ...(step && !isExact ? inWholeSteps(scale, step) : scale),
    geometry: { ...geometry, matrix: costs },
    isWhole,
    forbiddenFrom: withForbidden?.weight,
  };
}
