import { defineGroup } from "../group.js";
import { range } from "../layout.js";
import { entropy, shareOf } from "../statistics.js";

const CITIES_PER_CELL = 4;

/** The bounding box of points in a plane, and how they fill it. */
export const box = defineGroup({
  name: "box",
  requires: ["size"],
  features: ["aspect", "borderShare", "coreShare", "emptyShare", "evenness"],
  measure({ layout }) {
    const { size, points } = layout();
    if (!points || points.z || size < 2) return undefined;
    const { x, y } = points;
    const { width } = range(x);
    const { width: height } = range(y);
    const lines = Math.ceil(Math.sqrt(size / CITIES_PER_CELL));
    const cells = new Int32Array(lines * lines);
    let border = 0;
    let core = 0;
    for (let city = 0; city < size; city++) {
      const across = x[city] / (width + 1);
      const up = y[city] / (height + 1);
      const depth = Math.min(across, 1 - across, up, 1 - up);
      if (depth < 0.1) border++;
      if (depth > 0.3) core++;
      cells[Math.floor(up * lines) * lines + Math.floor(across * lines)]++;
    }
    return {
      aspect: Math.min(width, height) / Math.max(width, height),
      borderShare: border / size,
      coreShare: core / size,
      emptyShare: shareOf(cells.length, (cell) => cells[cell] === 0),
      evenness: Math.exp(entropy(cells)) / cells.length,
    };
  },
});
