import { calculator } from "../engine/calculator.js";
import { type Distance, distanceFunction, onUnitSphere } from "../instances/distance.js";
import type { Geometry, Matrix, PointMetric, Points } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";

/** The longest side of the bounding box. A power of two, so that rescaled input almost never rounds differently. */
const EXTENT = 2 ** 28;
/** Distances this close may differ only by the rounding of a layout. */
export const TOLERANCE = 4;

/**
 * The distinct cities of an instance in a standard position, scale and order, with symmetric whole-number distances.
 * Features see only this, which makes even the randomised ones invariant.
 */
export interface Layout {
  size: number;
  distance: Distance;
  /** Each city's index in the instance. */
  source: Int32Array;
  points?: Points;
  /** The round trip through some of the cities, given in ascending order. */
  problemOn(members: Int32Array): Problem;
}

/** The metric that ranks distances as the instance's does, once the points are embedded in space. */
function plainMetric(metric: PointMetric, isFlat: boolean): PointMetric {
  if (metric.startsWith("MAN")) return "MAN_3D";
  if (metric.startsWith("MAX") || metric.startsWith("XRAY")) return "MAX_3D";
  return isFlat ? "EUC_2D" : "EUC_3D";
}

export function range(values: Float64Array): { least: number; width: number } {
  const [least, most] = calculator().extremes(values);
  return { least, width: most - least };
}

function gather(values: Float64Array | Int32Array, members: Int32Array): Float64Array {
  const gathered = new Float64Array(members.length);
  for (let index = 0; index < members.length; index++) gathered[index] = values[members[index]];
  return gathered;
}

function keepPoints({ metric, x, y, z }: Points, members: Int32Array): Points {
  return { metric, x: gather(x, members), y: gather(y, members), z: z && gather(z, members) };
}

export const allCities = (size: number): Int32Array => new Int32Array(size).map((_, city) => city);

/** Three axes on which straight-line distance orders neighbours as the metric does, or nearly so. A level one is last. */
function embed(points: Points): Float64Array[] {
  const { metric, x, y, z } = points;
  if (metric === "GEO" || metric === "GREAT_CIRCLE") return onUnitSphere(points);
  if (!z) return [x, y, new Float64Array(x.length)];
  const level = [z, y, x].find((axis) => range(axis).width === 0);
  return level === y ? [x, z, y] : level === x ? [y, z, x] : [x, y, z];
}

function pointLayout(geometry: Points): Layout {
  const axes = embed(geometry);
  const ranges = axes.map(range);
  const extent = Math.max(...ranges.map(({ width }) => width)) || 1;
  const [x, y, z] = axes.map((values, axis) => calculator().onGrid(values, ranges[axis].least, extent, EXTENT));
  const source = calculator().distinctInOrder(x, y, z);
  const isFlat = ranges[2].width === 0;
  const metric = plainMetric(geometry.metric, isFlat);
  const points = { metric, x: gather(x, source), y: gather(y, source), z: isFlat ? undefined : gather(z, source) };
  return {
    size: source.length,
    distance: distanceFunction(points),
    source,
    points,
    problemOn: (members) => ({
      kind: "round-trip",
      size: members.length,
      geometry: members.length === source.length ? points : keepPoints(points, members),
    }),
  };
}

/** Cities are ordered by the sum of their row, and a pair is as far apart as its cheaper direction. */
function matrixLayout({ matrix, size, symmetric }: Matrix): Layout {
  const total = new Float64Array(size);
  let least = 0;
  let most = 0;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      const entry = a === b ? 0 : matrix[a * size + b];
      total[a] += entry;
      if (entry < least) least = entry;
      if (entry > most) most = entry;
    }
  }
  const source = allCities(size).sort((a, b) => total[a] - total[b]);
  const extent = most - least || 1;
  const distance: Distance = (a, b) => {
    const there = matrix[source[a] * size + source[b]];
    const entry = symmetric ? there : Math.min(there, matrix[source[b] * size + source[a]]);
    return a === b ? 0 : Math.round(((entry - least) / extent) * EXTENT);
  };
  function problemOn(members: Int32Array): Problem {
    const count = members.length;
    const costs = new Float64Array(count * count);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < a; b++) {
        const cost = distance(members[a], members[b]);
        costs[a * count + b] = cost;
        costs[b * count + a] = cost;
      }
    }
    return {
      kind: "round-trip",
      size: count,
      geometry: { metric: "EXPLICIT", size: count, matrix: costs, symmetric: true },
    };
  }
  return { size, distance, source, problemOn };
}

export function layOut(geometry: Geometry): Layout {
  return geometry.metric === "EXPLICIT" ? matrixLayout(geometry) : pointLayout(geometry);
}
