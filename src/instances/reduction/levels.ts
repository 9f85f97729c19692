// Matrices whose entries lie at several levels of magnitude, such as distances beside penalties of 1e9 and 1e15.
//
// An entry is written as digit × unit + rest. Where one unit outweighs the rests of a whole tour, tours rank by the sum
// of their digits first and by their rests second. Any weight that outweighs the rests then ranks them the same way, so
// a small one can take the unit's place. The rests may have levels of their own.
import { decimalStep, isMultipleOf, isNearly, roughDivisor } from "./divisors.js";
import type { Scale, Step } from "./scale.js";

/** Entries of at most so many steps are small enough as they are. */
export const PLAIN_STEPS = 2 ** 24;

export interface Range {
  least: number;
  most: number;
}

export interface Level extends Range {
  unit: number;
  /** Each entry's digit, from `least` to `most`. */
  digits: Int16Array;
}

/** Entries with no level left in them. */
export interface Rests extends Range {
  values: Float64Array;
  /** They are all multiples of this. */
  step?: Step;
}

/** Whole-number costs from 0 to `most`. */
export interface Costs extends Scale {
  costs: Float64Array;
  most: number;
}

function rangeOf(values: Float64Array | Int16Array): Range {
  let [least, most] = [values[0], values[0]];
  for (let at = 1; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    else if (values[at] > most) most = values[at];
  }
  return { least, most };
}

export function restsOf(values: Float64Array): Rests {
  const { least, most } = rangeOf(values);
  const step = decimalStep(values) ?? (least === most ? { units: Math.abs(most), per: 1 } : undefined);
  return { values, least, most, step };
}

/** How many steps the rests span: infinitely many if they have no step. */
export const stepsIn = ({ least, most, step }: Rests): number =>
  step ? Math.round(((most - least) * step.per) / step.units) : Number.POSITIVE_INFINITY;

/** The levels of the entries, the highest first, and what is left below them. */
export function splitLevels(entries: Rests, legs: number): { levels: Level[]; rests: Rests } {
  const levels: Level[] = [];
  let rests = entries;
  while (stepsIn(rests) > PLAIN_STEPS) {
    const { values } = rests;
    const largest = Math.max(rests.most, -rests.least);
    // The rests of two tours then differ by at most half a unit.
    const unit = roughDivisor(values, largest, 1 / (4 * legs));
    if (!unit) break;
    const step = { units: largest, per: Math.round(largest / unit) };
    if (isMultipleOf(step, values)) return { levels, rests: { ...rests, step } };
    const digits = new Int16Array(values.length);
    const remainders = values.map((value, at) => {
      digits[at] = Math.round(value / unit);
      return isNearly(value, digits[at] * unit) ? 0 : value - digits[at] * unit;
    });
    levels.push({ unit, digits, ...rangeOf(digits) });
    rests = restsOf(remainders);
  }
  return { levels, rests };
}

/**
 * Adds a level to the costs below it, which it changes. One digit outweighs `outweighed` of their dearest legs. If that
 * is fewer than a tour has, the order of tours may change, but the scale still holds.
 */
export function withLevel(below: Costs, level: Level, legs: number, outweighed = legs): Costs & { weight: number } {
  const { costs } = below;
  const { unit, digits, least, most } = level;
  const weight = outweighed * below.most + 1;
  for (let at = 0; at < costs.length; at++) costs[at] += (digits[at] - least) * weight;
  const lengthOf = (count: number) => (count + legs * least) * unit;
  return {
    costs,
    weight,
    most: below.most + (most - least) * weight,
    isExact: below.isExact && outweighed === legs,
    leastLength(cost) {
      const fewest = Math.max(0, Math.ceil((cost - legs * below.most) / weight));
      return lengthOf(fewest) + below.leastLength(cost - fewest * weight);
    },
    costWithin(length) {
      const count = Math.min(Math.floor((length - below.leastLength(0)) / unit) - legs * least, legs * (most - least));
      if (count < 0) return -1;
      return count * weight + Math.max(-1, Math.min(weight - 1, below.costWithin(length - lengthOf(count))));
    },
  };
}
