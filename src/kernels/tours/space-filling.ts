import { Floats, Ints, identity, ints } from "../core/arrays";
import { ascendingOrder } from "../core/sort";
import { Metric, Problem } from "../problem/problem";
import { keepFixedEdges, NearestWalk } from "./walk";

const GRID = 1 << 15;

function hilbertIndex(column: i32, row: i32): i32 {
  let x = column;
  let y = row;
  let index = 0;
  for (let half = GRID >> 1; half > 0; half >>= 1) {
    const right = i32((x & half) !== 0);
    const up = (y & half) !== 0;
    index += half * half * ((3 * right) ^ i32(up));
    const mirror = right * (GRID - 1);
    const turned = y ^ mirror;
    y = select(y, x ^ mirror, up);
    x = select(x, turned, up);
  }
  return index;
}

function lowest(points: Floats, axis: i32, sign: f64): f64 {
  let least: f64 = Infinity;
  for (let at = axis; at < points.length; at += 3) if (sign * points[at] < least) least = sign * points[at];
  return sign * least;
}

/** Points on the unit sphere as latitudes and longitudes. */
function onMap(points: Floats): Floats {
  const map = points.slice<Floats>();
  for (let at = 0; at < points.length; at += 3) {
    map[at] = Math.asin(points[at + 2]);
    map[at + 1] = Math.atan2(points[at + 1], points[at]);
  }
  return map;
}

/** The nodes of a problem with points, along a Hilbert curve. A depot comes last. */
export function hilbertOrder(problem: Problem): Ints {
  const points = problem.metric === Metric.GreatCircle ? onMap(problem.data) : problem.data;
  const left = lowest(points, 0, 1);
  const bottom = lowest(points, 1, 1);
  const extent = max(lowest(points, 0, -1) - left, lowest(points, 1, -1) - bottom);
  const key = ints(problem.size, i32.MAX_VALUE);
  for (let node = 0; node < problem.cities; node++) {
    const across = extent > 0 ? (points[3 * node] - left) / extent : 0;
    const up = extent > 0 ? (points[3 * node + 1] - bottom) / extent : 0;
    key[node] = hilbertIndex(i32(across * (GRID - 1)), i32(up * (GRID - 1)));
  }
  return ascendingOrder(key);
}

/** A valid tour at once: points along a Hilbert curve, a matrix by nearest neighbours. */
export function spaceFillingTour(problem: Problem): Ints {
  if (problem.hasPoints) return keepFixedEdges(problem, hilbertOrder(problem));
  return new NearestWalk(problem).along(identity(problem.size), 0);
}
