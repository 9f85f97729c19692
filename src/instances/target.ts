/** The same edges summed in another order can differ in their last digits. */
const RELATIVE_TOLERANCE = 1e-12;

export const reaches = (length: number, target: number): boolean =>
  length <= target + (Number.isInteger(length) ? 0 : RELATIVE_TOLERANCE * Math.abs(target));

/** The length that lies `gap` percent above the best. */
export const targetAt = (best: number, gap = 0): number => best + (Math.abs(best) * gap) / 100;
