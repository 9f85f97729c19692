import { defineLocalGroup } from "../group.js";
import { describe, shareOf, sum, tabulate } from "../statistics.js";

/** Distances to the nearest neighbours. This group pays for the neighbour lists. */
export const neighbours = defineLocalGroup({
  name: "neighbours",
  requires: ["size"],
  features: ["mean", "variation", "skew", "median", "longest", "mutualShare", "secondRatio", "lastRatio", "hubness"],
  measure({ size, cost, spacing, neighbours }) {
    const { start, node } = neighbours();
    const { mean, variation, skew, at } = describe(tabulate(size, (city) => cost(city, node[start[city]])));
    const meanTo = (arcOf: (city: number) => number) => sum(tabulate(size, (a) => cost(a, node[arcOf(a)]))) / size;
    const timesListed = new Int32Array(size);
    for (let arc = 0; arc < node.length; arc++) timesListed[node[arc]]++;
    return {
      mean: mean / spacing(),
      variation,
      skew,
      median: at(0.5),
      longest: at(1),
      mutualShare: shareOf(size, (city) => node[start[node[start[city]]]] === city),
      secondRatio: mean / meanTo((city) => start[city] + 1),
      lastRatio: mean / meanTo((city) => start[city + 1] - 1),
      hubness: describe(timesListed).variation,
    };
  },
});
