import { calculator } from "../../engine/calculator.js";
import { defineLocalGroup } from "../group.js";
import { entropy, sum } from "../statistics.js";

const FEWEST_MEMBERS = 5;
/** Cuts, in mean tree edges. Neither is a ratio that lattices have, where rounding would decide. */
const SCALES = [
  { scale: "fine", cut: 1.9 },
  { scale: "coarse", cut: 4.7 },
];

/** Single-linkage clusters: what is left of the spanning tree without its long edges. */
export const clusters = defineLocalGroup({
  name: "clusters",
  requires: ["tree"],
  features: SCALES.flatMap(({ scale }) => ["Count", "Largest", "Entropy", "OutlierShare"].map((name) => scale + name)),
  measure({ size, tree }) {
    const { parent, cost } = tree();
    const meanEdge = sum(cost) / (size - 1);
    const values: Record<string, number> = {};
    for (const { scale, cut } of SCALES) {
      const sizes = calculator().treeComponents(parent, cost, cut * meanEdge);
      const large = sizes.filter((members) => members >= FEWEST_MEMBERS);
      values[`${scale}Count`] = large.length;
      values[`${scale}Largest`] = Math.max(...sizes) / size;
      values[`${scale}Entropy`] = entropy(sizes);
      values[`${scale}OutlierShare`] = 1 - sum(large) / size;
    }
    return values;
  },
});
