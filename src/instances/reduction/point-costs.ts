import { inStretches, type Steps } from "../../core/steps.js";
import { distanceFunction, EARTH_KILOMETRES } from "../distance.js";
import type { PointMetric, Points } from "../instance.js";
import { linearScale, MOST_TOTAL, type Scale } from "./scale.js";

/** No tour is shorter than the extent. At this cost of it for each city, rounding leaves a tour seven digits. */
const EXTENT_PER_CITY = 2 ** 27;
/** Rounding both ends of a leg to the grid moves it by up to 1 along each axis, and rounding its cost by up to 1 more. */
const SLACK = { EUCLIDEAN: Math.sqrt(3) + 0.5, other: 4 };
/** The error of a chord between two points of the unit sphere, from the last digits of their coordinates. */
const CHORD_NOISE = 2e-15;

/** The rounded metrics that stand for the exact ones, in the plane and in space. */
const ROUNDED: Partial<Record<PointMetric, PointMetric[]>> = {
  EUCLIDEAN: ["EUC_2D", "EUC_3D"],
  MANHATTAN: ["MAN_2D", "MAN_3D"],
  MAXIMUM: ["MAX_2D", "MAX_3D"],
};

/** What the costs are for. */
export interface Demands {
  /** How many legs of a tour count towards its length. */
  legs: number;
  /** A leg gets one of so many shares of the room for a tour's cost. */
  shares: number;
  /** Whether a tour may be far shorter than the extent, so that the grid must be as fine as there is room for. */
  isFine: boolean;
}

export interface PointCosts extends Scale {
  geometry: Points;
  /** Whether all distances are whole numbers. */
  isWhole: boolean;
  unitsPerKilometre?: number;
}

/** The cost of the whole extent. A power of two, so that the same shape at another scale gets the same costs. */
function costOfExtent({ shares, isFine }: Demands): number {
  const most = Math.min(isFine ? Number.POSITIVE_INFINITY : shares * EXTENT_PER_CITY, MOST_TOTAL / (3 * shares));
  let side = 1;
  while (2 * side <= most) side *= 2;
  return side;
}

function* rangeOf(axis: Float64Array): Steps<[least: number, most: number]> {
  let [least, most] = [axis[0], axis[0]];
  yield* inStretches(axis.length, (from, to) => {
    for (let city = from; city < to; city++) {
      if (axis[city] < least) least = axis[city];
      if (axis[city] > most) most = axis[city];
    }
  });
  return [least, most];
}

function* sphereCosts(points: Points, demands: Demands): Steps<PointCosts> {
  const distance = distanceFunction(points);
  let farthest = 0;
  yield* inStretches(points.x.length, (from, to) => {
    for (let city = from; city < to; city++) farthest = Math.max(farthest, distance(0, city));
  });
  // Seven digits are enough for a scale, and the rest may differ between JavaScript engines.
  const per = costOfExtent(demands) / (2 * Math.fround(farthest) || 1);
  const slack = 0.5 + CHORD_NOISE * EARTH_KILOMETRES * per;
  const scale = linearScale(demands.legs, { step: { units: 1, per }, slack });
  return { ...scale, geometry: points, isWhole: false, unitsPerKilometre: per };
}

/** Points with whole-number costs. TSPLIB's metrics have them, and exact ones get a fine grid. */
export function* pointCosts(points: Points, demands: Demands): Steps<PointCosts> {
  const { metric } = points;
  if (metric === "GREAT_CIRCLE") return yield* sphereCosts(points, demands);
  const { legs, shares } = demands;
  const size = points.x.length;
  const axes = [points.x, points.y, ...(points.z ? [points.z] : [])];
  const corner: number[] = [];
  let widest = 0;
  for (const axis of axes) {
    const [least, most] = yield* rangeOf(axis);
    corner.push(least);
    widest = Math.max(widest, most - least);
  }
  const extent = widest || 1;
  const rounded = ROUNDED[metric]?.[axes.length - 2] ?? metric;
  const isWhole = rounded === metric || (metric !== "EUCLIDEAN" && axes.every((axis) => axis.every(Number.isInteger)));
  const fits = 3 * shares * extent <= MOST_TOTAL || metric === "GEO" || metric.startsWith("XRAY");
  if (isWhole && fits)
    return { ...linearScale(legs, { step: { units: 1, per: 1 } }), geometry: { ...points, metric: rounded }, isWhole };

  const side = costOfExtent(demands);
  const onGrid = axes.map(() => new Float64Array(size));
  yield* inStretches(size, (from, to) => {
    for (const [at, axis] of axes.entries())
      for (let city = from; city < to; city++)
        onGrid[at][city] = Math.round(((axis[city] - corner[at]) / extent) * side);
  });
  const [x, y, z] = onGrid;
  const geometry: Points = { metric: rounded, x, y, ...(z && { z }) };
  // A metric of TSPLIB is rounded in the user's numbers too.
  const slack = metric === "EUCLIDEAN" ? SLACK.EUCLIDEAN : SLACK.other + (rounded === metric ? side / extent : 0);
  return { ...linearScale(legs, { step: { units: extent, per: side }, slack }), geometry, isWhole };
}
