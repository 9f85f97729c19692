import { calculator } from "../../engine/calculator.js";
import { defineLocalGroup } from "../group.js";

const KINDS = [
  { kind: "weak3", count: 3, sizesOf: "weakComponents" },
  { kind: "weak5", count: 5, sizesOf: "weakComponents" },
  { kind: "strong3", count: 3, sizesOf: "strongComponents" },
  { kind: "strong5", count: 5, sizesOf: "strongComponents" },
  { kind: "strong8", count: 8, sizesOf: "strongComponents" },
] as const;

/** How the graphs of each city's 3, 5 and 8 nearest neighbours fall apart. */
export const components = defineLocalGroup({
  name: "components",
  requires: ["neighbours"],
  features: KINDS.flatMap(({ kind }) => [`${kind}PerCity`, `${kind}Largest`]),
  measure({ size, neighbours }) {
    const values: Record<string, number> = {};
    for (const { kind, count, sizesOf } of KINDS) {
      const sizes = calculator()[sizesOf](neighbours(), count);
      values[`${kind}PerCity`] = sizes.length / size;
      values[`${kind}Largest`] = Math.max(...sizes) / size;
    }
    return values;
  },
});
