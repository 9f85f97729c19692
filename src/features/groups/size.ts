import type { Geometry } from "../../instances/instance.js";
import { defineGroup } from "../group.js";
import type { Layout } from "../layout.js";
import { samplePairs, sum } from "../statistics.js";

function asymmetry(geometry: Geometry, { source }: Layout): number {
  if (geometry.metric !== "EXPLICIT" || geometry.symmetric) return 0;
  const { matrix, size } = geometry;
  const differences = samplePairs(size, 2000, (a, b) => {
    const there = matrix[source[a] * size + source[b]];
    const back = matrix[source[b] * size + source[a]];
    return there === back ? 0 : Math.abs(there - back) / (Math.abs(there) + Math.abs(back));
  });
  return sum(differences) / differences.length;
}

/** What kind of problem it is. This group pays for the layout. */
export const size = defineGroup({
  name: "size",
  requires: [],
  features: ["cities", "duplicateShare", "asymmetry", "fixedShare", "openPath"],
  measure: ({ instance, layout }) => ({
    cities: instance.dimension,
    duplicateShare: 1 - layout().size / instance.dimension,
    asymmetry: asymmetry(instance.geometry, layout()),
    fixedShare: instance.fixedEdges.length / instance.dimension,
    openPath: instance.path ? 1 : 0,
  }),
});
