import { defineLocalGroup } from "../group.js";
import { describe, shareOf, sum } from "../statistics.js";

/** Distances to the nearest neighbours. This group pays for the neighbour lists. */
export const neighbours = defineLocalGroup({
  name: "neighbours",
  requires: ["size"],
  features: ["mean", "variation", "skew", "median", "longest", "mutualShare", "secondRatio", "lastRatio", "hubness"],
  measure({ size, spacing, neighbours, toNeighbour }) {
    const { start, node } = neighbours();
    const { mean, variation, skew, at } = describe(toNeighbour(0));
    const meanTo = (rank: number) => sum(toNeighbour(rank)) / size;
    const timesListed = new Int32Array(size);
    for (let arc = 0; arc < node.length; arc++) timesListed[node[arc]]++;
    return {
      mean: mean / spacing(),
      variation,
      skew,
      median: at(0.5),
      longest: at(1),
      mutualShare: shareOf(size, (city) => node[start[node[start[city]]]] === city),
      secondRatio: mean / meanTo(1),
      lastRatio: mean / meanTo(start[1] - 1),
      hubness: describe(timesListed).variation,
    };
  },
});
