import { type ArcSample, rankOf } from "../arc-sample.js";
import { defineMatrixGroup } from "../group.js";
import { samplePairs, shareOf, sum, tabulate } from "../statistics.js";

const PAIRS = 100;
/** A detour that saves less than this share may come of the input's rounding. */
const LEAST_SAVING = 0.01;

/** The share of an arc's cost that the best way over one other stop saves. */
function saving({ size, costs }: ArcSample, from: number, to: number): number {
  const direct = costs[from * size + to];
  let least = direct;
  for (let via = 0; via < size; via++) least = Math.min(least, costs[from * size + via] + costs[via * size + to]);
  return least < direct ? 1 - least / direct : 0;
}

function cheapestFrom({ size, costs }: ArcSample, from: number, except = from): number {
  let best = -1;
  for (let to = 0; to < size; to++) {
    if (to !== from && to !== except && (best < 0 || costs[from * size + to] < costs[from * size + best])) best = to;
  }
  return best;
}

/** Breaches of the triangle inequality, and whether two cheap arcs in a row lead somewhere near, as they do in a geometry. */
export const triangles = defineMatrixGroup({
  name: "triangles",
  requires: ["arcs"],
  features: ["breachShare", "meanSaving", "onwardRank", "returnRank"],
  measure(sample) {
    const { size } = sample;
    const savings = samplePairs(size, PAIRS, (a, b) => saving(sample, a, b));
    const next = tabulate(size, (stop) => cheapestFrom(sample, stop));
    const meanRank = (rank: (stop: number) => number) => sum(tabulate(size, rank)) / (size * (size - 2));
    return {
      breachShare: shareOf(savings.length, (pair) => savings[pair] > LEAST_SAVING),
      meanSaving: sum(savings) / savings.length,
      onwardRank: meanRank((stop) => rankOf(sample, stop, cheapestFrom(sample, next[stop], stop))),
      returnRank: meanRank((stop) => rankOf(sample, next[stop], stop)),
    };
  },
});
