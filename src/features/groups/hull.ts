import { calculator } from "../../engine/calculator.js";
import { defineGroup } from "../group.js";
import { range, TOLERANCE } from "../layout.js";
import { describe, sum, tabulate } from "../statistics.js";

/** The convex hull of points in a plane. */
export const hull = defineGroup({
  name: "hull",
  requires: ["size"],
  features: ["corners", "boundaryShare", "area", "roundness", "edgeVariation", "longestEdge"],
  measure({ layout }) {
    const { size, points } = layout();
    if (!points || points.z || size < 3) return undefined;
    const { x, y } = points;
    const chains = ([1, -1] as const).map((side) => calculator().hullChain(x, y, side, TOLERANCE));
    const onBoundary = new Set(chains.flatMap((corners) => [...calculator().pointsOnChain(x, y, corners, TOLERANCE)]));
    const ring = [...chains[0], ...chains[1].toReversed().slice(1)];
    const overEdges = (value: (a: number, b: number) => number) =>
      tabulate(ring.length - 1, (edge) => value(ring[edge], ring[edge + 1]));
    const area = sum(overEdges((a, b) => ((x[a] - x[b]) * (y[a] + y[b])) / 2));
    const edges = overEdges((a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]));
    const { variation, at } = describe(edges);
    return {
      corners: edges.length,
      boundaryShare: onBoundary.size / size,
      area: area === 0 ? 0 : area / (range(x).width * range(y).width),
      roundness: (4 * Math.PI * area) / sum(edges) ** 2,
      edgeVariation: variation,
      longestEdge: at(1) / edges.length,
    };
  },
});
