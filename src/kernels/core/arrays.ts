export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;
export type Flags = StaticArray<bool>;

/** Small enough that short-lived arrays keep reusing memory which is still in the cache. */
const BYTES_BETWEEN_COLLECTIONS = 1 << 19;

let allocatedBytes: i64 = 0;

function allocate<T>(length: i32): StaticArray<T> {
  allocatedBytes += i64(length) * i64(sizeof<T>());
  return new StaticArray<T>(length);
}

export function ints(length: i32, value: i32 = 0): Ints {
  const array = allocate<i32>(length);
  if (value !== 0) array.fill(value);
  return array;
}

export function floats(length: i32): Floats {
  return allocate<f64>(length);
}

export function singles(length: i32): StaticArray<f32> {
  return allocate<f32>(length);
}

export function flags(length: i32): Flags {
  return allocate<bool>(length);
}

/** 0, 1, … length − 1. */
export function identity(length: i32): Ints {
  const array = ints(length);
  for (let index = 0; index < length; index++) array[index] = index;
  return array;
}

export function copy<T>(to: StaticArray<T>, from: StaticArray<T>, count: i32): void {
  assert(count <= to.length && count <= from.length);
  memory.copy(changetype<usize>(to), changetype<usize>(from), usize(count) * sizeof<T>());
}

/** A copy of another length: cut short, or filled up with zeros. */
export function resized<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  const result = allocate<T>(length);
  copy(result, array, min(length, array.length));
  return result;
}

/** Frees what no global leads to. The collector cannot see the stack, so only the host may call this, between calls. */
export function collectGarbage(): void {
  if (allocatedBytes < BYTES_BETWEEN_COLLECTIONS) return;
  allocatedBytes = 0;
  __collect();
}
