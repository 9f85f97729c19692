import { cosine, sine } from "../core/portable-math.js";
import { complete, inStretches, type Steps } from "../core/steps.js";
import type { Geometry, Instance, Points } from "./instance.js";
import { bestDrawing, type Drawing, endPoints } from "./segments.js";

export type Distance = (a: number, b: number) => number;

/** The mean radius of the Earth (IUGG). */
export const EARTH_KILOMETRES = 6371.0088;
const TSPLIB_EARTH_KILOMETRES = 6378.388;
// biome-ignore lint/suspicious/noApproximativeNumericConstant: TSPLIB's GEO lengths are defined with this value
const TSPLIB_PI = 3.141592;

const nearest = (value: number): number => Math.floor(value + 0.5);

/** Angles in radians: from TSPLIB's degrees.minutes for GEO, from decimal degrees otherwise. */
export function radians(angles: Float64Array, metric: "GEO" | "GREAT_CIRCLE"): Float64Array {
  if (metric === "GREAT_CIRCLE") return angles.map((angle) => (angle * Math.PI) / 180);
  return angles.map((angle) => {
    const degrees = Math.trunc(angle);
    return (TSPLIB_PI * (degrees + (5 * (angle - degrees)) / 3)) / 180;
  });
}

/** Latitudes and longitudes as x, y and z on a sphere of radius 1. */
export function* placeOnUnitSphere({ metric, x, y }: Points): Steps<Float64Array[]> {
  const axes = [0, 1, 2].map(() => new Float64Array(x.length));
  yield* inStretches(x.length, (from, to) => {
    const [latitude, longitude] = [x, y].map((angles) =>
      radians(angles.subarray(from, to), metric === "GEO" ? metric : "GREAT_CIRCLE"),
    );
    for (let at = 0; at < to - from; at++) {
      axes[0][from + at] = cosine(latitude[at]) * cosine(longitude[at]);
      axes[1][from + at] = cosine(latitude[at]) * sine(longitude[at]);
      axes[2][from + at] = sine(latitude[at]);
    }
  });
  return axes;
}

export const onUnitSphere = (points: Points): Float64Array[] => complete(placeOnUnitSphere(points));

function geoDistance({ x, y }: Points): Distance {
  const latitude = radians(x, "GEO");
  const longitude = radians(y, "GEO");
  return (a, b) => {
    const q1 = Math.cos(longitude[a] - longitude[b]);
    const q2 = Math.cos(latitude[a] - latitude[b]);
    const q3 = Math.cos(latitude[a] + latitude[b]);
    const closeness = Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
    return Math.floor(TSPLIB_EARTH_KILOMETRES * Math.acos(closeness) + 1);
  };
}

/** The haversine formula, which keeps its digits over short distances. */
function greatCircleDistance({ x, y }: Points): Distance {
  const latitude = radians(x, "GREAT_CIRCLE");
  const longitude = radians(y, "GREAT_CIRCLE");
  const breadth = latitude.map(Math.cos);
  return (a, b) => {
    const north = Math.sin(Math.abs(latitude[a] - latitude[b]) / 2);
    const east = Math.sin(Math.abs(longitude[a] - longitude[b]) / 2);
    const haversine = north * north + breadth[a] * breadth[b] * east * east;
    return 2 * EARTH_KILOMETRES * Math.asin(Math.min(1, Math.sqrt(haversine)));
  };
}

/** The time for three motors to position a crystal, each at its own speed; the first turns in a full circle. */
function crystalDistance({ x, y }: Points, z: Float64Array, speeds: [number, number, number]): Distance {
  return (a, b) => {
    const turn = Math.abs(x[a] - x[b]);
    const phi = Math.min(turn, Math.abs(turn - 360)) / speeds[0];
    return nearest(100 * Math.max(phi, Math.abs(y[a] - y[b]) / speeds[1], Math.abs(z[a] - z[b]) / speeds[2]));
  };
}

/** The distance between two cities, rounded as the metric's definition says. */
export function distanceFunction(geometry: Geometry): Distance {
  if (geometry.metric === "EXPLICIT") {
    const { matrix, size } = geometry;
    return (a, b) => matrix[a * size + b];
  }
  const { x, y } = geometry;
  const z = geometry.z ?? new Float64Array(x.length);
  switch (geometry.metric) {
    case "EUC_2D":
      return (a, b) => {
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        return Math.floor(Math.sqrt(dx * dx + dy * dy) + 0.5);
      };
    case "CEIL_2D":
      return (a, b) => {
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        return Math.ceil(Math.sqrt(dx * dx + dy * dy));
      };
    case "ATT":
      return (a, b) => {
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        return Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
      };
    case "EUC_3D":
      return (a, b) => {
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        const dz = z[a] - z[b];
        return Math.floor(Math.sqrt(dx * dx + dy * dy + dz * dz) + 0.5);
      };
    case "MAN_2D":
    case "MAN_3D":
      return (a, b) => nearest(Math.abs(x[a] - x[b]) + Math.abs(y[a] - y[b]) + Math.abs(z[a] - z[b]));
    case "MAX_2D":
    case "MAX_3D":
      return (a, b) => nearest(Math.max(Math.abs(x[a] - x[b]), Math.abs(y[a] - y[b]), Math.abs(z[a] - z[b])));
    case "XRAY1":
      return crystalDistance(geometry, z, [1, 1, 1]);
    case "XRAY2":
      return crystalDistance(geometry, z, [1.25, 1.5, 1.15]);
    case "GEO":
      return geoDistance(geometry);
    case "GREAT_CIRCLE":
      return greatCircleDistance(geometry);
    case "MANHATTAN":
      return (a, b) => Math.abs(x[a] - x[b]) + Math.abs(y[a] - y[b]) + Math.abs(z[a] - z[b]);
    case "MAXIMUM":
      return (a, b) => Math.max(Math.abs(x[a] - x[b]), Math.abs(y[a] - y[b]), Math.abs(z[a] - z[b]));
    case "EUCLIDEAN":
      return (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  }
}

/** The sum over a tour's legs, the one back to the start last. */
export function* sumAlong(tour: ArrayLike<number>, distance: Distance, isClosed: boolean): Steps<number> {
  let total = 0;
  yield* inStretches(tour.length - 1, (from, to) => {
    let sum = total;
    for (let index = from; index < to; index++) sum += distance(tour[index], tour[index + 1]);
    total = sum;
  });
  return isClosed && tour.length > 1 ? total + distance(tour[tour.length - 1], tour[0]) : total;
}

/** The length of a tour of city indices in the user's units, without the way back on an open path. */
export function* measureLength(instance: Instance, tour: ArrayLike<number>): Steps<number> {
  const { geometry, path, segmentEnds } = instance;
  if (!segmentEnds) return yield* sumAlong(tour, distanceFunction(geometry), !path);
  return drawingOf(instance, tour).legs.reduce((sum, leg) => sum + leg);
}

/** How the segments of an instance are best drawn in this order. */
export const drawingOf = (instance: Instance, order: ArrayLike<number>): Drawing =>
  bestDrawing(order, distanceFunction(endPoints(instance)), !instance.path);

/** For each stop of a tour, whether its segment is drawn from its second end to its first. Undefined without segments. */
export const reversedIn = (instance: Instance, order: ArrayLike<number>): boolean[] | undefined =>
  instance.segmentEnds && Array.from(drawingOf(instance, order).entries, (entry) => entry % 2 === 1);

export const tourLength = (instance: Instance, tour: ArrayLike<number>): number =>
  complete(measureLength(instance, tour));
