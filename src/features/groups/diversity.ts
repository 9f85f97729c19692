import { EdgePool } from "../../engine/edge-pool.js";
import { defineLocalGroup } from "../group.js";

/** How much the quick tours disagree, and so how many edges a candidate set must have to cover good tours. */
export const diversity = defineLocalGroup({
  name: "diversity",
  requires: ["tours"],
  features: ["edgesPerCity", "entropy", "backboneShare", "backboneWeight", "singleShare", "overlap"],
  measure({ size, engine, tours, tourEdges }) {
    const { value: count, length } = tourEdges();
    const total = tours().length;
    const edgesByCount = new Float64Array(total + 1);
    let weight = 0;
    let backboneWeight = 0;
    for (let arc = 0; arc < count.length; arc++) {
      edgesByCount[count[arc]] += 1 / 2;
      weight += count[arc] * length[arc];
      if (count[arc] === total) backboneWeight += total * length[arc];
    }
    const edges = count.length / 2;
    const halves = [tours().slice(0, total >> 1), tours().slice(total >> 1)];
    const [inFirst, inSecond] = halves.map((half) => new EdgePool(engine(), half).edges().node.length / 2);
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
      overlap: (inFirst + inSecond - edges) / edges,
    };
  },
});
