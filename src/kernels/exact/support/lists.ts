import { Floats, Ints, ints, resized } from "../../core/arrays";
import { ascendingOrder, keyOfLength } from "../../core/sort";

/** The array itself if it has this length at least, or else a longer copy. */
export function atLeast<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  return array.length >= length ? array : resized(array, length + (length >> 1));
}

/** Sets the first entries to 0, much faster than `fill` does. */
export function zeroed<T>(array: StaticArray<T>, count: i32): StaticArray<T> {
  assert(count <= array.length);
  memory.fill(changetype<usize>(array), 0, usize(count) * sizeof<T>());
  return array;
}

/** A list of numbers that grows, and is quicker to read than the standard one. */
export class List<T> {
  items: StaticArray<T> = new StaticArray<T>(16);
  length: i32 = 0;

  @inline
  push(item: T): void {
    if (this.length === this.items.length) this.items = resized(this.items, 2 * this.length);
    this.items[this.length++] = item;
  }

  @inline
  at(index: i32): T {
    return this.items[index];
  }

  toArray(): StaticArray<T> {
    return resized(this.items, this.length);
  }
}

/** The first `count` positions, the one with the largest value first. Values below 0 count as 0. */
export function descendingOrder(values: Floats, count: i32): Ints {
  const keys = ints(count);
  for (let index = 0; index < count; index++) keys[index] = i32.MAX_VALUE - keyOfLength(values[index]);
  return ascendingOrder(keys);
}

/** Scrambles the bits (the finaliser of SplitMix64). */
export function scrambled(seed: u64): u64 {
  let bits = (seed ^ (seed >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return bits ^ (bits >> 31);
}
