import { Floats, Ints, ints, resized } from "../core/arrays";

/** How far `middle` lies to the right of the line from `a` to `b`. */
function bulge(x: Floats, y: Floats, a: i32, middle: i32, b: i32): f64 {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  return ((x[middle] - x[a]) * dy - (y[middle] - y[a]) * dx) / sqrt(dx * dx + dy * dy);
}

export function hullChain(x: Floats, y: Floats, side: f64, tolerance: f64): Ints {
  const corners = ints(x.length);
  let count = 0;
  for (let point = 0; point < x.length; point++) {
    while (count > 1 && !(side * bulge(x, y, corners[count - 2], corners[count - 1], point) > tolerance)) count--;
    corners[count++] = point;
  }
  return resized(corners, count);
}

export function pointsOnChain(x: Floats, y: Floats, corners: Ints, tolerance: f64): Ints {
  const found = ints(2 * x.length);
  let count = 0;
  for (let edge = 1; edge < corners.length; edge++) {
    for (let point = corners[edge - 1]; point <= corners[edge]; point++) {
      if (abs(bulge(x, y, corners[edge - 1], point, corners[edge])) <= tolerance) found[count++] = point;
    }
  }
  return resized(found, count);
}
