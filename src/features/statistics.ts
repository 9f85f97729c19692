import { calculator } from "../engine/calculator.js";

/** Below this variation, what differences there are come from the layout's rounding. */
const CONSTANT_BELOW = 1e-4;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** A scale-free description of non-negative values. */
export function describe(values: Float64Array | Int32Array) {
  const count = values.length;
  const [mean, squares, cubes] = calculator().moments(new Float64Array(values));
  const deviation = Math.sqrt(squares / count);
  const isConstant = deviation <= CONSTANT_BELOW * mean;
  const sorted = values.toSorted();
  return {
    mean,
    sorted,
    variation: isConstant ? 0 : deviation / mean,
    skew: isConstant ? 0 : cubes / count / deviation ** 3,
    /** A quantile, as a multiple of the mean. */
    at: (share: number): number => sorted[Math.round(share * (count - 1))] / mean,
  };
}

/** The entropy of a distribution given as counts, in nats. */
export function entropy(counts: ArrayLike<number>): number {
  const total = sum(counts);
  let result = 0;
  for (let index = 0; index < counts.length; index++) {
    if (counts[index] > 0) result -= (counts[index] / total) * Math.log(counts[index] / total);
  }
  return result;
}

/** The share of 0 … count − 1 that passes the test. */
export function shareOf(count: number, test: (index: number) => boolean): number {
  let passed = 0;
  for (let index = 0; index < count; index++) if (test(index)) passed++;
  return passed / count;
}

export function tabulate(count: number, value: (index: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) values[index] = value(index);
  return values;
}

/** A value for every pair of cities or, where there are more than `limit`, for that many random pairs. */
export function samplePairs(size: number, limit: number, value: (a: number, b: number) => number): Float64Array {
  const ends = calculator().samplePairs(size, limit);
  return tabulate(ends.length / 2, (pair) => value(ends[2 * pair], ends[2 * pair + 1]));
}
