// Numbers that divide all entries of a matrix, exactly or nearly.
import type { Step } from "./scale.js";

const DECIMAL_FACTORS = [1, 10, 100, 1000, 1e4, 1e5, 1e6];
/** The last four bits of a double, which a few operations on it may have changed. */
const NOISE = 2 ** -48;
/** Euclid's algorithm magnifies noise, so it cannot find a divisor that is much smaller than this share. */
export const MOST_MULTIPLES = 2 ** 15 - 1;

/** Whether a value is `exact`, but for noise. Whole numbers have none. */
export const isNearly = (value: number, exact: number): boolean =>
  value === exact || (Math.abs(value - exact) <= NOISE * Math.abs(value) && !Number.isSafeInteger(value));

/** The greatest common divisor of the values times `per`, if those are whole. */
function wholeDivisor(values: Float64Array, per: number): number | undefined {
  let divisor = 0;
  for (let at = 0; at < values.length; at++) {
    let whole = Math.round(values[at] * per);
    if (whole / per !== values[at] && !isNearly(values[at], whole / per)) return undefined;
    while (divisor !== 1 && whole !== 0) {
      const remainder = divisor % whole;
      divisor = Math.abs(whole);
      whole = remainder;
    }
  }
  return divisor || 1;
}

/** The greatest step of up to six decimal places of which all values are multiples. */
export function decimalStep(values: Float64Array): Step | undefined {
  for (const per of DECIMAL_FACTORS) {
    const units = wholeDivisor(values, per);
    if (units) return { units, per };
  }
  return undefined;
}

/**
 * A unit such that every value lies within `tolerance` units of a multiple of it, by Euclid's algorithm: a value's
 * distance from the nearest multiple becomes the next unit. `largest` is the largest magnitude among them.
 */
export function roughDivisor(values: Float64Array, largest: number, tolerance: number): number | undefined {
  let unit = largest;
  for (let at = 0; at < values.length; at++) {
    const remainder = Math.abs(values[at] - Math.round(values[at] / unit) * unit);
    if (remainder <= tolerance * unit) continue;
    if (!(remainder * MOST_MULTIPLES >= largest)) return undefined;
    unit = remainder;
    at = -1;
  }
  return unit;
}

export function isMultipleOf({ units, per }: Step, values: Float64Array): boolean {
  return values.every((value) => isNearly(value, (Math.round((value * per) / units) * units) / per));
}
