import { Floats } from "../../core/arrays";

/** Two vectors side by side, so that one pass of SIMD instructions treats both. */
export type Pairs = StaticArray<v128>;

/** Adds to the first of the two vectors. */
export function addToFirst(pairs: Pairs, at: i32, value: f64): void {
  pairs[at] = f64x2.add(pairs[at], f64x2(value, 0));
}

export function firstAt(pairs: Pairs, at: i32): f64 {
  return f64x2.extract_lane(pairs[at], 0);
}

/** The address of two neighbouring entries of a vector, for SIMD instructions. */
export function twoAt(vector: Floats, at: i32): usize {
  assert(at + 1 < vector.length);
  return changetype<usize>(vector) + (usize(at) << 3);
}
