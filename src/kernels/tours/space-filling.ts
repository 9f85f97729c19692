import { copy, Floats, floats, Ints, identity, ints, resized } from "../core/arrays";
import { ascendingOrder } from "../core/sort";
import { Axes } from "../problem/axes";
import { Metric, Problem } from "../problem/problem";
import { keepFixedEdges, NearestWalk } from "./walk";

/** The cells along a side of the grid: as many as leave their places on the curve 30 bits. */
const SQUARE = 1 << 15;
const CUBE = 1 << 10;
/** A cell with more points gets a grid of its own. */
const MOST_IN_CELL = 16;

function indexInSquare(column: i32, row: i32): i32 {
  let x = column;
  let y = row;
  let index = 0;
  for (let half = SQUARE >> 1; half > 0; half >>= 1) {
    const right = i32((x & half) !== 0);
    const up = (y & half) !== 0;
    index += half * half * ((3 * right) ^ i32(up));
    const mirror = right * (SQUARE - 1);
    const turned = y ^ mirror;
    y = select(y, x ^ mirror, up);
    x = select(x, turned, up);
  }
  return index;
}

/** Each level turns and mirrors the levels below it, and the bits that result are a Gray code (Skilling 2004). */
function indexInCube(cell: Ints): i32 {
  let index = 0;
  for (let half = CUBE >> 1; half > 0; half >>= 1) {
    for (let axis = 0; axis < 3; axis++) {
      const isUpper = (cell[axis] & half) !== 0;
      index = (index << 1) | ((index & 1) ^ i32(isUpper));
      const swapped = isUpper ? 0 : (cell[0] ^ cell[axis]) & (half - 1);
      cell[0] ^= isUpper ? half - 1 : swapped;
      cell[axis] ^= swapped;
    }
  }
  return index;
}

/** Points on the unit sphere as latitudes and longitudes. */
function onMap(points: Floats): Floats {
  const map = floats(points.length);
  for (let at = 0; at < points.length; at += 3) {
    map[at] = Math.asin(points[at + 2]);
    map[at + 1] = Math.atan2(points[at + 1], points[at]);
  }
  return map;
}

/** The points along a Hilbert curve, in their plane if they have one. */
function alongCurve(points: Floats): Ints {
  const axes = new Axes(points);
  if (axes.extent === 0) return identity(points.length / 3);
  const last = f64((axes.isFlat ? SQUARE : CUBE) - 1);
  const cell = ints(3);
  const key = ints(points.length / 3);
  for (let point = 0; point < key.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      cell[axis] = i32(((points[3 * point + axis] - axes.corner[axis]) / axes.extent) * last);
    }
    key[point] = axes.isFlat ? indexInSquare(cell[axes.across], cell[axes.up]) : indexInCube(cell);
  }
  const order = ascendingOrder(key);
  for (let first = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && key[order[end]] === key[order[first]]) continue;
    if (end - first > MOST_IN_CELL) orderCell(points, order, first, end);
    first = end;
  }
  return order;
}

/** Puts the points from `first` up to `end` of an order along a curve of their own. */
function orderCell(points: Floats, order: Ints, first: i32, end: i32): void {
  const own = floats(3 * (end - first));
  for (let at = 0; at < own.length; at++) own[at] = points[3 * order[first + at / 3] + (at % 3)];
  const inner = alongCurve(own);
  for (let index = 0; index < inner.length; index++) inner[index] = order[first + inner[index]];
  for (let index = 0; index < inner.length; index++) order[first + index] = inner[index];
}

/** The nodes of a problem with points, along a Hilbert curve. A depot comes last. */
export function hilbertOrder(problem: Problem): Ints {
  const cities = alongCurve(problem.metric === Metric.GreatCircle ? onMap(problem.data) : problem.data);
  const order = ints(problem.size, problem.depot);
  copy(order, cities, cities.length);
  return order;
}

/** The same for the points' shadows in the plane of x and y. */
export function shadowOrder(problem: Problem): Ints {
  const shadows = resized(problem.data, problem.data.length);
  for (let at = 2; at < shadows.length; at += 3) shadows[at] = 0;
  return alongCurve(shadows);
}

/** A valid tour at once: points along a Hilbert curve, a matrix by nearest neighbours. */
export function spaceFillingTour(problem: Problem): Ints {
  if (problem.hasPoints) return keepFixedEdges(problem, hilbertOrder(problem));
  return new NearestWalk(problem).along(identity(problem.size), 0);
}
