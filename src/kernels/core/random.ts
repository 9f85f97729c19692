import { Ints, identity } from "./arrays";

/** xoshiro128** (Blackman and Vigna), seeded by SplitMix32: the same numbers as the host's generator gives. */
export class Random {
  private a: u32 = 0;
  private b: u32 = 0;
  private c: u32 = 0;
  private d: u32 = 0;

  reseed(seed: f64): void {
    const mix = u32(i64(seed)) ^ (u32(i64(seed) >> 32) * 0x632be5ab);
    this.a = splitMix(mix, 1);
    this.b = splitMix(mix, 2);
    this.c = splitMix(mix, 3);
    this.d = splitMix(mix, 4);
  }

  bits(): u32 {
    const result = rotl<u32>(this.b * 5, 7) * 9;
    const c = this.c ^ this.a;
    const d = this.d ^ this.b;
    this.c = c ^ (this.b << 9);
    this.b ^= c;
    this.a ^= d;
    this.d = rotl<u32>(d, 11);
    return result;
  }

  /** Uniform in [0, 1). */
  @inline
  float(): f64 {
    return f64(this.bits()) / 4294967296.0;
  }

  /** Uniform among 0 … bound − 1. */
  @inline
  int(bound: i32): i32 {
    return i32((u64(this.bits()) * u64(bound)) >> 32);
  }

  permutation(size: i32): Ints {
    const order = identity(size);
    for (let last = size - 1; last > 0; last--) {
      const other = this.int(last + 1);
      const item = order[last];
      order[last] = order[other];
      order[other] = item;
    }
    return order;
  }
}

function splitMix(seed: u32, word: u32): u32 {
  let bits = seed + word * 0x9e3779b9;
  bits = (bits ^ (bits >>> 16)) * 0x21f0aaad;
  bits = (bits ^ (bits >>> 15)) * 0x735a2d97;
  return bits ^ (bits >>> 15);
}
