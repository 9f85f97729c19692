import { hasLink, writeLinks } from "../../tours/links.js";
import { defineLocalGroup } from "../group.js";

/** How much the quick tours disagree, and so how many edges a candidate set must have to cover good tours. */
export const diversity = defineLocalGroup({
  name: "diversity",
  requires: ["tours"],
  features: ["edgesPerCity", "entropy", "backboneShare", "backboneWeight", "singleShare", "overlap"],
  measure({ size, cost, tours, tourEdges }) {
    const { start, node, value: count } = tourEdges();
    const total = tours().length;
    const firstSample = tours()
      .slice(0, total >> 1)
      .map((tour) => writeLinks(tour));
    const edgesByCount = new Int32Array(total + 1);
    let weight = 0;
    let backboneWeight = 0;
    let inBoth = 0;
    for (let a = 0; a < size; a++) {
      for (let arc = start[a]; arc < start[a + 1]; arc++) {
        const b = node[arc];
        if (b < a) continue;
        edgesByCount[count[arc]]++;
        const edgeWeight = count[arc] * cost(a, b);
        weight += edgeWeight;
        if (count[arc] === total) backboneWeight += edgeWeight;
        let inFirst = 0;
        for (let tour = 0; tour < firstSample.length; tour++) if (hasLink(firstSample[tour], a, b)) inFirst++;
        if (inFirst > 0 && inFirst < count[arc]) inBoth++;
      }
    }
    const edges = node.length / 2;
    let entropy = 0;
    for (let times = 1; times < total; times++) {
      entropy += edgesByCount[times] * (times / total) * Math.log(total / times);
    }
    return {
      edgesPerCity: edges / size,
      entropy: entropy / size,
      backboneShare: edgesByCount[total] / size,
      backboneWeight: backboneWeight / weight,
      singleShare: edgesByCount[1] / edges,
      overlap: inBoth / edges,
    };
  },
});
