import type { Random } from "../../core/random.js";
import { between, latticePitch, logBetween, near, type Point, pick } from "./plane.js";

/** A square, oblong or staggered lattice with up to 60% of its places empty; one in three is slightly shaken. */
export function grid(size: number, random: Random): Point[] {
  const places = size / between(random, 0.4, 1);
  const rowSpacing = pick(random, [1, 1, 1, 1.5, 2, 3]);
  const stagger = pick(random, [0, 0, 0.5]);
  const columns = Math.ceil(Math.sqrt(places * rowSpacing));
  const rows = Math.ceil(places / columns);
  const pitch = 2 * latticePitch(2 * Math.max(columns, rows * rowSpacing));
  const shake = random.int(3) === 0 ? pitch * logBetween(random, 0.005, 0.15) : 0;
  return Array.from(random.permutation(columns * rows).subarray(0, size), (place) => {
    const row = Math.floor(place / columns);
    const column = (place % columns) + stagger * (row % 2);
    return near(random, { x: (column + 0.5) * pitch, y: (row * rowSpacing + 0.5) * pitch }, shake);
  });
}
