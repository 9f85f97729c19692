import { defineGroup } from "../group.js";
import { range } from "../layout.js";
import { describe, sum } from "../statistics.js";

/** Where the centroid lies, and how the points stand around it. */
export const centroid = defineGroup({
  name: "centroid",
  requires: ["size"],
  features: ["offset", "radius", "variation", "skew", "nearest", "farthest"],
  measure({ layout }) {
    const { size, points } = layout();
    if (!points || size < 2) return undefined;
    const radii = new Float64Array(size);
    let squaredOffset = 0;
    let squaredDiagonal = 0;
    for (const axis of points.z ? [points.x, points.y, points.z] : [points.x, points.y]) {
      const middle = sum(axis) / size;
      const { width } = range(axis);
      squaredOffset += (middle - width / 2) ** 2;
      squaredDiagonal += width * width;
      for (let city = 0; city < size; city++) radii[city] += (axis[city] - middle) * (axis[city] - middle);
    }
    const { mean, variation, skew, at } = describe(radii.map(Math.sqrt));
    return {
      offset: Math.sqrt(squaredOffset / squaredDiagonal),
      radius: mean / Math.sqrt(squaredDiagonal),
      variation,
      skew,
      nearest: at(0),
      farthest: at(1),
    };
  },
});
