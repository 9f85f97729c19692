// Journeys whose costs are not straight lines.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { anywhere, between, logBetween, type Point } from "../plane.js";
import { towns } from "../roads.js";
import { arcsBetween, countBetween, edgesBetween, hopsFrom, listOf, sumOver } from "./matrix.js";

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** Blocks to drive in a grid whose streets alternate in direction. The road around it goes both ways. */
export function oneWayStreets(size: number, random: Random): Matrix {
  const side = 2 + Math.ceil(Math.sqrt(size * logBetween(random, 1.5, 30)));
  const ways = (line: number, along: number) =>
    (line === 0 || line === side - 1 ? [1, -1] : [line % 2 === 0 ? 1 : -1]).filter(
      (step) => along + step >= 0 && along + step < side,
    );
  const onward = listOf(side * side, (junction) => {
    const [column, row] = [junction % side, Math.floor(junction / side)];
    return [...ways(row, column), ...ways(column, row).map((step) => step * side)].map((step) => junction + step);
  });
  const junctions = [...random.permutation(side * side).subarray(0, size)];
  const stops = junctions.map((junction, stop) => {
    const hops = hopsFrom(junction, onward);
    return { stop, blocks: Int32Array.from(junctions, (other) => hops[other]) };
  });
  return arcsBetween(stops, ({ blocks }, { stop }) => blocks[stop]);
}

/** A picker's steps between shelves. Aisles are joined only at a few cross aisles, and most picks are in the first aisles. */
export function warehouse(size: number, random: Random): Matrix {
  const aisles = 2 + Math.round(Math.sqrt(size) * logBetween(random, 0.7, 3));
  const [blocks, depth, skew] = [countBetween(random, 1, 5), countBetween(random, 20, 80), between(random, 1, 2)];
  const picks = listOf(size, () => ({
    aisle: Math.floor(aisles * random.float() ** skew),
    along: random.int(blocks * depth) + 0.5,
  }));
  return edgesBetween(picks, (a, b) => {
    const [front, sum] = [Math.floor(a.along / depth) * depth, a.along + b.along];
    const isDirect = a.aisle === b.aisle || front !== Math.floor(b.along / depth) * depth;
    const lengthways = isDirect ? Math.abs(a.along - b.along) : Math.min(sum - 2 * front, 2 * (front + depth) - sum);
    return lengthways + 3 * Math.abs(a.aisle - b.aisle);
  });
}

/** Fares between airports. They grow more slowly than the distance, are lower at hubs, and differ by direction. */
export function flights(size: number, random: Random): Matrix {
  const [exponent, scatter] = [between(random, 0.4, 0.9), logBetween(random, 0.05, 0.5)];
  const airports = towns(size, random).map((place) => ({ ...place, traffic: random.float() ** 4 }));
  return arcsBetween(airports, (from, to) => {
    const usual = (30 + 600 * distance(from, to) ** exponent) / (1 + 2 * from.traffic * to.traffic);
    return usual * Math.exp(scatter * random.normal());
  });
}

/** A drone's energy between places in hilly country, in a steady wind. A climb counts by the highest ground on the way. */
export function drone(size: number, random: Random): Matrix {
  const [wind, climbing] = [between(random, 0.1, 0.6), logBetween(random, 0.05, 1)];
  const hills = listOf(countBetween(random, 3, 12), () => ({
    top: anywhere(random),
    width: between(random, 0.05, 0.2),
  }));
  const heightAt = (place: Point) =>
    sumOver(hills.length, (hill) => 1 / (1 + (distance(place, hills[hill].top) / hills[hill].width) ** 2));
  const places = towns(size, random).map((place) => ({ ...place, height: heightAt(place) }));
  return arcsBetween(places, (from, to) => {
    const midway = heightAt({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    const length = distance(from, to);
    const headwind = length > 0 ? (wind * (from.x - to.x)) / length : 0;
    return 1e5 * (length / (1 - headwind) + climbing * (Math.max(from.height, midway, to.height) - from.height));
  });
}
