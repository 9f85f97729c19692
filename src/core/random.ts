const rotateLeft = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));

/** Seeded random numbers: xoshiro128** (Blackman and Vigna), its state spread from the seed by SplitMix32. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.reseed(seed);
  }

  reseed(seed: number): void {
    let mix = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x632be5ab);
    for (let word = 0; word < 4; word++) {
      mix = (mix + 0x9e3779b9) | 0;
      let bits = Math.imul(mix ^ (mix >>> 16), 0x21f0aaad);
      bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
      this.state[word] = bits ^ (bits >>> 15);
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result;
  }

  /** Uniform in [0, 1). */
  float(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  /** Uniform among 0 … bound − 1. */
  int(bound: number): number {
    return (this.float() * bound) | 0;
  }

  /** Standard normal, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.float())) * Math.cos(2 * Math.PI * this.float());
  }

  /** Shuffles the first `count` items in place. */
  shuffle<T>(items: { [index: number]: T; length: number }, count = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.int(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }

  permutation(size: number): Int32Array {
    const order = new Int32Array(size);
    for (let index = 0; index < size; index++) order[index] = index;
    this.shuffle(order);
    return order;
  }
}
