import { defineGroup } from "../group.js";
import { describe, entropy, samplePairs } from "../statistics.js";

const PAIRS = 2000;
const BINS = 20;

/** Counts the peaks that rise to half as much again as the valley before them, and fall as far after. */
function countModes(histogram: Int32Array, noise: number): number {
  let modes = 0;
  let rising = true;
  let extreme = 0;
  for (const height of [...histogram, 0]) {
    if (rising ? height > extreme : height < extreme) extreme = height;
    if (Math.max(height, extreme) <= 1.5 * Math.min(height, extreme) + noise) continue;
    if (rising) modes++;
    rising = !rising;
    extreme = height;
  }
  return modes;
}

/** The distribution of distances between all cities. */
export const distances = defineGroup({
  name: "distances",
  requires: ["size"],
  features: ["variation", "skew", "percentile1", "percentile10", "median", "percentile90", "entropy", "modes"],
  measure({ layout }) {
    const { size, distance } = layout();
    if (size < 2) return undefined;
    const { sorted, variation, skew, at } = describe(samplePairs(size, PAIRS, distance));
    const histogram = new Int32Array(BINS);
    const binWidth = (sorted[sorted.length - 1] + 1) / BINS;
    for (let pair = 0; pair < sorted.length; pair++) histogram[Math.floor(sorted[pair] / binWidth)]++;
    return {
      variation,
      skew,
      percentile1: at(0.01),
      percentile10: at(0.1),
      median: at(0.5),
      percentile90: at(0.9),
      entropy: entropy(histogram) / Math.log(BINS),
      modes: countModes(histogram, sorted.length / 100),
    };
  },
});
