import type { Random } from "../../core/random.js";

/** A point of the unit square, in which generators and mutations work. */
export interface Point {
  x: number;
  y: number;
}

/** The side of the square in the whole-number coordinates of a finished instance. */
export const SIDE = 1_000_000;

export const between = (random: Random, low: number, high: number): number => low + (high - low) * random.float();

/** Uniform in the logarithm, for a setting that ranges over orders of magnitude. */
export const logBetween = (random: Random, low: number, high: number): number => low * (high / low) ** random.float();

export const pick = <T>(random: Random, items: readonly T[]): T => items[random.int(items.length)];

export const anywhere = (random: Random): Point => ({ x: random.float(), y: random.float() });

export const isInside = ({ x, y }: Point): boolean => x >= 0 && x <= 1 && y >= 0 && y <= 1;

export function near(random: Random, { x, y }: Point, deviation: number): Point {
  return { x: x + deviation * random.normal(), y: y + deviation * random.normal() };
}

export function rotate({ x, y }: Point, about: Point, angle: number): Point {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  return {
    x: about.x + (x - about.x) * cosine - (y - about.y) * sine,
    y: about.y + (x - about.x) * sine + (y - about.y) * cosine,
  };
}

/** The spacing that fits this many lattice lines in the square. It is whole in final units, so equal steps tie. */
export const latticePitch = (lines: number): number => Math.floor(SIDE / lines) / SIDE;

/**
 * Rounds the points to final units, and redraws uniformly those that left the square or fell on another. Rounding
 * after every step also keeps the last bit of a sine or logarithm from reaching the next one.
 */
export function settle(points: Point[], random: Random): Point[] {
  const taken = new Set<number>();
  return points.map((wanted) => {
    for (let point = wanted; ; point = anywhere(random)) {
      const column = Math.round(point.x * SIDE);
      const row = Math.round(point.y * SIDE);
      const place = column * (SIDE + 1) + row;
      if (!isInside(point) || taken.has(place)) continue;
      taken.add(place);
      return { x: column / SIDE, y: row / SIDE };
    }
  });
}
