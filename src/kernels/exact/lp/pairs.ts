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

/** Two neighbouring entries of a vector. */
export function twoAt(vector: Floats, at: i32): v128 {
  assert(at + 1 < vector.length);
  return v128.load(changetype<usize>(vector) + (usize(at) << 3));
}

export function setTwoAt(vector: Floats, at: i32, values: v128): void {
  assert(at + 1 < vector.length);
  v128.store(changetype<usize>(vector) + (usize(at) << 3), values);
}
