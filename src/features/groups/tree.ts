import type { SpanningTree } from "../../engine/memory.js";
import { defineLocalGroup } from "../group.js";
import { describe, shareOf, sum } from "../statistics.js";

/** Depths that do not depend on a root: the mean and the greatest number of edges between two cities. */
function pathLengths({ order, parent }: SpanningTree): { mean: number; longest: number } {
  const size = order.length;
  const below = new Int32Array(size).fill(1);
  const height = new Int32Array(size);
  let total = 0;
  let longest = 0;
  for (let index = size - 1; index > 0; index--) {
    const city = order[index];
    const above = parent[city];
    total += below[city] * (size - below[city]);
    below[above] += below[city];
    longest = Math.max(longest, height[above] + height[city] + 1);
    height[above] = Math.max(height[above], height[city] + 1);
  }
  return { mean: (2 * total) / (size * (size - 1)), longest };
}

/** The minimum spanning tree, which this group pays for. */
export const tree = defineLocalGroup({
  name: "tree",
  requires: ["neighbours"],
  features: [
    "mean",
    "variation",
    "skew",
    "median",
    "longest",
    "longEdgeWeight",
    "leafShare",
    "branchShare",
    "meanDepth",
    "greatestDepth",
  ],
  measure({ size, spacing, tree }) {
    const { order, parent, cost } = tree();
    const { mean, variation, skew, at, sorted } = describe(cost.filter((_, city) => parent[city] >= 0));
    const degree = new Int32Array(size);
    for (let index = 1; index < size; index++) {
      degree[order[index]]++;
      degree[parent[order[index]]]++;
    }
    const depth = pathLengths(tree());
    return {
      mean: mean / spacing(),
      variation,
      skew,
      median: at(0.5),
      longest: at(1),
      longEdgeWeight: sum(sorted.subarray(-Math.ceil(size / 50))) / sum(sorted),
      leafShare: shareOf(size, (city) => degree[city] === 1),
      branchShare: shareOf(size, (city) => degree[city] > 2),
      meanDepth: depth.mean / Math.sqrt(size),
      greatestDepth: depth.longest / Math.sqrt(size),
    };
  },
});
