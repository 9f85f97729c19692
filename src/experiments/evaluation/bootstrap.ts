import { Random } from "../../core/random.js";
import { quantile } from "../../models/statistics.js";

/** The central 95%. */
export type Interval = [low: number, high: number];

const RESAMPLES = 2000;

/**
 * Returns a function that gives the means of a series over resamples of the instances, whole families at a time. Every
 * series meets the same resamples, so differences and ratios between them are paired.
 */
export function bootstrap(families: number[], seed: number): (series: number[]) => number[] {
  const sizes = new Float64Array(new Set(families).size);
  for (const family of families) sizes[family]++;
  return (series) => {
    const totals = new Float64Array(sizes.length);
    families.forEach((family, row) => {
      totals[family] += series[row];
    });
    const random = new Random(seed);
    return Array.from({ length: RESAMPLES }, () => {
      let total = 0;
      let size = 0;
      for (let draw = 0; draw < sizes.length; draw++) {
        const family = random.int(sizes.length);
        total += totals[family];
        size += sizes[family];
      }
      return total / size;
    });
  };
}

export const intervalOf = (resampled: number[]): Interval => [quantile(resampled, 0.025), quantile(resampled, 0.975)];
