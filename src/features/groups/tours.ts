import { measuresOf } from "../../engine/measures.js";
import { defineLocalGroup } from "../group.js";
import { describe, sum } from "../statistics.js";

/** The lengths of a few quick tours, which this group pays for. */
export const tours = defineLocalGroup({
  name: "tours",
  requires: ["tree"],
  features: ["overTree", "spread", "meanExcess", "edgeVariation", "longestEdge"],
  measure({ engine, tree, tours }) {
    const lengths = Float64Array.from(tours(), (tour) => engine().tourCost(tour));
    const { mean, variation, sorted } = describe(lengths);
    const best = tours()[lengths.indexOf(sorted[0])];
    const edges = describe(measuresOf(engine()).tourEdgeCosts(best));
    return {
      overTree: sorted[0] / sum(tree().cost),
      spread: variation,
      meanExcess: mean / sorted[0] - 1,
      edgeVariation: edges.variation,
      longestEdge: edges.at(1),
    };
  },
});
