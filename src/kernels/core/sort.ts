import { Ints, identity, ints } from "./arrays";

const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;

/** The items in ascending order of `key[item]`, which is not negative. Equals keep their order. It uses up `items`. */
export function sortByKey(items: Ints, key: Ints): Ints {
  const count = items.length;
  const next = ints(DIGITS + 1);
  let from = items;
  let to = ints(count);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    next.fill(0);
    for (let index = 0; index < count; index++) next[((key[from[index]] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) next[digit + 1] += next[digit];
    for (let index = 0; index < count; index++) {
      const digit = (key[from[index]] >> shift) & (DIGITS - 1);
      to[next[digit]] = from[index];
      next[digit] += 1;
    }
    const sorted = to;
    to = from;
    from = sorted;
  }
  return from;
}

/** The positions of the keys, the smallest key first. */
export function ascendingOrder(key: Ints): Ints {
  return sortByKey(identity(key.length), key);
}

/** A key that orders lengths to seven digits: the bits of a float that is not negative rise with its value. */
export function keyOfLength(length: f64): i32 {
  return length > 0 ? reinterpret<i32>(f32(length)) : 0;
}

/** Sorts the first `count` values in place: Shell's method, which is plain insertion for the few values usual here. */
export function sortInPlace(values: Ints, count: i32): void {
  let gap = 1;
  while (gap < count / 9) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let index = gap; index < count; index++) {
      const value = values[index];
      let hole = index;
      for (; hole >= gap && values[hole - gap] > value; hole -= gap) values[hole] = values[hole - gap];
      values[hole] = value;
    }
  }
}
