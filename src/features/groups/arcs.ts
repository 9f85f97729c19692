import type { ArcSample } from "../arc-sample.js";
import { defineMatrixGroup } from "../group.js";
import { shareOf, sum } from "../statistics.js";

const WHOLE_ROWS = 16;

/** How much of the costs' variance the means of rows and columns explain, and how alike the rest is in both directions. */
function analyseVariance({ size, costs }: ArcSample) {
  const [out, into] = [new Float64Array(size), new Float64Array(size)];
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      out[a] += costs[a * size + b] / (size - 1);
      into[b] += costs[a * size + b] / (size - 1);
    }
  }
  const mean = sum(out) / size;
  let [total, residual, mirrored] = [0, 0, 0];
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const there = costs[a * size + b] - mean;
      const back = costs[b * size + a] - mean;
      const restThere = there - out[a] - into[b] + 2 * mean;
      const restBack = back - out[b] - into[a] + 2 * mean;
      total += there * there + back * back;
      residual += restThere * restThere + restBack * restBack;
      mirrored += 2 * restThere * restBack;
    }
  }
  return {
    lineShare: 1 - residual / total,
    reciprocity: mirrored / residual,
    variation: Math.sqrt(total / (size * (size - 1))) / mean,
  };
}

/** What the costs of a matrix are like in their own directions. This group pays for the sample. */
export const arcs = defineMatrixGroup({
  name: "arcs",
  requires: ["size"],
  features: [
    "forbiddenShare",
    "variation",
    "lineShare",
    "reciprocity",
    "tiedShare",
    "distinctShare",
    "cheapest",
    "lead",
  ],
  measure(sample) {
    const count = Math.min(sample.size, WHOLE_ROWS);
    const rows = Array.from({ length: count }, (_, at) => sample.wholeRow(Math.floor((at * sample.size) / count)));
    const atRank = (rank: number) => sum(rows.map((row) => row[Math.min(rank, row.length - 1)]));
    const distinct = rows.map((row) => shareOf(row.length, (at) => row[at] !== row[at - 1]));
    return {
      forbiddenShare: sample.forbiddenShare,
      ...analyseVariance(sample),
      tiedShare: shareOf(count, (at) => rows[at][0] === rows[at][1]),
      distinctShare: sum(distinct) / count,
      cheapest: atRank(0) / (atRank(rows[0].length >> 1) || 1),
      lead: (atRank(1) - atRank(0)) / (atRank(8) - atRank(0) || 1),
    };
  },
});
