import type { Points } from "../../instances/instance.js";
import { defineGroup } from "../group.js";
import { range, TOLERANCE } from "../layout.js";
import { describe, sum, tabulate } from "../statistics.js";

/** How far `middle` lies to the right of the line from `a` to `b`. */
function bulge({ x, y }: Points, a: number, middle: number, b: number): number {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  return ((x[middle] - x[a]) * dy - (y[middle] - y[a]) * dx) / Math.sqrt(dx * dx + dy * dy);
}

/** The lower or upper chain of Andrew's algorithm, left to right. A layout's points are sorted as it needs them. */
function chain(points: Points, side: 1 | -1): number[] {
  const corners: number[] = [];
  for (let city = 0; city < points.x.length; city++) {
    for (let last = corners.length - 1; last > 0; last--) {
      if (side * bulge(points, corners[last - 1], corners[last], city) > TOLERANCE) break;
      corners.pop();
    }
    corners.push(city);
  }
  return corners;
}

function markCitiesOn(points: Points, corners: number[], marks: Uint8Array): void {
  for (let edge = 1; edge < corners.length; edge++) {
    for (let city = corners[edge - 1]; city <= corners[edge]; city++) {
      if (Math.abs(bulge(points, corners[edge - 1], city, corners[edge])) <= TOLERANCE) marks[city] = 1;
    }
  }
}

/** The convex hull of points in a plane. */
export const hull = defineGroup({
  name: "hull",
  requires: ["size"],
  features: ["corners", "boundaryShare", "area", "roundness", "edgeVariation", "longestEdge"],
  measure({ layout }) {
    const { size, points } = layout();
    if (!points || points.z || size < 3) return undefined;
    const { x, y } = points;
    const chains = [chain(points, 1), chain(points, -1)];
    const onBoundary = new Uint8Array(size);
    for (const corners of chains) markCitiesOn(points, corners, onBoundary);
    const ring = chains[0].concat(chains[1].toReversed().slice(1));
    const overEdges = (value: (a: number, b: number) => number) =>
      tabulate(ring.length - 1, (edge) => value(ring[edge], ring[edge + 1]));
    const area = sum(overEdges((a, b) => ((x[a] - x[b]) * (y[a] + y[b])) / 2));
    const edges = overEdges((a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]));
    const { variation, at } = describe(edges);
    return {
      corners: edges.length,
      boundaryShare: sum(onBoundary) / size,
      area: area === 0 ? 0 : area / (range(x).width * range(y).width),
      roundness: (4 * Math.PI * area) / sum(edges) ** 2,
      edgeVariation: variation,
      longestEdge: at(1) / edges.length,
    };
  },
});
