import { costAlong, rankOf } from "../arc-sample.js";
import { defineMatrixGroup } from "../group.js";
import { sum, tabulate } from "../statistics.js";

function cycleLengths(next: Int32Array): number[] {
  const isSeen = new Uint8Array(next.length);
  const lengths: number[] = [];
  for (let first = 0; first < next.length; first++) {
    let length = 0;
    for (let stop = first; !isSeen[stop]; stop = next[stop], length++) isSeen[stop] = 1;
    if (length > 0) lengths.push(length);
  }
  return lengths;
}

/**
 * The cheapest way to give each stop a successor of its own. Where that has few cycles it is nearly a tour, and a search
 * does well to start from its potentials. This group pays for it.
 */
export const assignment = defineMatrixGroup({
  name: "assignment",
  requires: ["arcs"],
  features: ["bound", "cyclesPerCity", "pairShare", "largestShare", "meanRank"],
  measure(sample) {
    const { size, costs } = sample;
    const { next } = sample.assignment();
    const lengths = cycleLengths(next);
    return {
      bound: costAlong(sample, next) / (sum(costs) / (size - 1)),
      cyclesPerCity: lengths.length / size,
      pairShare: sum(lengths.filter((length) => length === 2)) / size,
      largestShare: Math.max(...lengths) / size,
      meanRank: sum(tabulate(size, (stop) => rankOf(sample, stop, next[stop]))) / size,
    };
  },
});
