/** Two units in the last place of a single-precision float, in which many matrices are computed. */
const SINGLE_NOISE = 2 ** -22;
const DOUBLE_NOISE = 2 ** -44;
/** Single-precision noise is also small beside the differences among the entries, which decide between tours. */
const MOST_OF_SPREAD = 2 ** -10;

/**
 * Whether each entry equals its mirror image, or differs from it by rounding noise alone. Whole numbers have no noise.
 * An entry below 1 may have the noise of 1, as 1 − correlation does, where the noisy entries reach that size.
 */
export function isSymmetric(matrix: Float64Array, size: number): boolean {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  // Among the pairs that differ: the largest size and difference, and the largest difference that is not relative noise.
  let [largest, widest, absolute] = [0, 0, 0];
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const there = matrix[a * size + b];
      const back = matrix[b * size + a];
      if (there < least) least = there;
      if (there > most) most = there;
      if (there === back) continue;
      const magnitude = Math.max(Math.abs(there), Math.abs(back));
      const difference = Math.abs(there - back);
      if (Number.isSafeInteger(there) && Number.isSafeInteger(back)) return false;
      if (difference > SINGLE_NOISE * Math.max(magnitude, 1)) return false;
      if (difference > SINGLE_NOISE * magnitude) absolute = Math.max(absolute, difference);
      largest = Math.max(largest, magnitude);
      widest = Math.max(widest, difference);
    }
  }
  if (absolute > Math.max(SINGLE_NOISE * largest, DOUBLE_NOISE * Math.min(most, 1))) return false;
  return widest <= Math.max(DOUBLE_NOISE * largest, MOST_OF_SPREAD * (Math.min(most, Math.max(largest, 1)) - least));
}

/** Each pair of entries as the lesser of the two. It is the matrix itself if that changes nothing. */
export function withoutNoise(matrix: Float64Array, size: number): Float64Array {
  let result = matrix;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const there = matrix[a * size + b];
      const back = matrix[b * size + a];
      if (there === back) continue;
      if (result === matrix) result = matrix.slice();
      result[a * size + b] = result[b * size + a] = Math.min(there, back);
    }
  }
  return result;
}
