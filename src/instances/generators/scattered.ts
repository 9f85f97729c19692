import type { Random } from "../../core/random.js";
import { anywhere, between, isInside, logBetween, near, type Point, pick } from "./plane.js";

export function uniform(size: number, random: Random): Point[] {
  return Array.from({ length: size }, () => anywhere(random));
}

/** Normal clusters. The seed decides their number, from two to one for every 25 cities, and how far they stand apart. */
export function clustered(size: number, random: Random): Point[] {
  const count = Math.round(logBetween(random, 2, Math.max(2, size / 25)));
  const typicalDeviation = logBetween(random, 0.02, 0.2) / Math.sqrt(count);
  const clusters = Array.from({ length: count }, () => ({
    centre: { x: between(random, 0.05, 0.95), y: between(random, 0.05, 0.95) },
    deviation: typicalDeviation * logBetween(random, 0.5, 2),
  }));
  return Array.from({ length: size }, () => {
    const { centre, deviation } = pick(random, clusters);
    for (;;) {
      const point = near(random, centre, deviation);
      if (isInside(point)) return point;
    }
  });
}

/** Orders points by halving them along x and y in turn. Two sets in this order pair up with short moves. */
function byHalving(points: Point[], axis: keyof Point = "x"): Point[] {
  if (points.length < 2) return points;
  const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
  const other = axis === "x" ? "y" : "x";
  const half = sorted.length >> 1;
  return byHalving(sorted.slice(0, half), other).concat(byHalving(sorted.slice(half), other));
}

/** Part of the way from a clustered instance to a uniform one, each city moving towards its match. */
export function morphed(size: number, random: Random): Point[] {
  const share = between(random, 0.2, 0.8);
  const from = byHalving(clustered(size, random));
  const to = byHalving(uniform(size, random));
  return from.map(({ x, y }, city) => ({ x: x + share * (to[city].x - x), y: y + share * (to[city].y - y) }));
}
