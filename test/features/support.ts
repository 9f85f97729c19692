import { Random } from "../../src/core/random.js";

export function instanceOf(geometry, extra = {}) {
  const dimension = geometry.size ?? geometry.x.length;
  const ids = Array.from({ length: dimension }, (_, city) => city + 1);
  return { name: "test", dimension, ids, geometry, fixedEdges: [], ...extra };
}

export function pointInstance(points, metric = "EUCLIDEAN", extra = {}) {
  const axis = (index) => Float64Array.from(points, (point) => point[index]);
  return instanceOf({ metric, x: axis(0), y: axis(1), z: points[0].length > 2 ? axis(2) : undefined }, extra);
}

export function matrixInstance(size, entry, symmetric = true) {
  const matrix = new Float64Array(size * size).map((_, cell) => entry(Math.floor(cell / size), cell % size));
  return instanceOf({ metric: "EXPLICIT", size, matrix, symmetric });
}

export function randomPoints(size, seed, side = 1000) {
  const random = new Random(seed);
  return Array.from({ length: size }, () => [side * random.float(), side * random.float()]);
}

export const gapBetween = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);
