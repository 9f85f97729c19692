import { radians } from "../instances/distance.js";
import type { Instance, Matrix } from "../instances/instance.js";
import { toMinimise } from "../instances/rules/maximum.js";

export interface Positions {
  x: Float64Array;
  y: Float64Array;
  /** On a map, the width in x of the whole Earth. */
  period?: number;
  /** Present where a matrix has no positions, so that these only suit its distances. */
  areInvented?: true;
}

const TURN = 2 * Math.PI;

/** Longitudes with the map's edge at 180 degrees or, if the places lie on both sides of that, in their widest gap. */
function unwrapped(longitudes: Float64Array): Float64Array {
  const [west, east] = [Math.min, Math.max].map((pick) => longitudes.reduce((a, b) => pick(a, b)));
  if (east - west <= Math.PI) return longitudes;
  const sorted = longitudes.toSorted();
  let [edge, widest] = [west, west + TURN - east];
  for (let at = 1; at < sorted.length; at++) {
    if (sorted[at] - sorted[at - 1] > widest) [edge, widest] = [sorted[at], sorted[at] - sorted[at - 1]];
  }
  return longitudes.map((longitude) => (longitude < edge ? longitude + TURN : longitude));
}

/** FastMap (Faloutsos and Lin 1995): each axis runs between two far cities, in what the axes before it leave unexplained. */
function embed(instance: Instance): Positions {
  const { dimension, maximize } = instance;
  const { matrix } = toMinimise(instance).geometry as Matrix;
  // The most similar cities are drawn closest.
  const least = maximize
    ? matrix.reduce((low, entry, at) => (at % (dimension + 1) ? Math.min(low, entry) : low), Number.MAX_VALUE)
    : 0;
  const distance = (a: number, b: number) => (a === b ? 0 : matrix[a * dimension + b] - least);
  const axes: Float64Array[] = [];
  const unexplained = (a: number, b: number) =>
    Math.max(
      0,
      axes.reduce((rest, axis) => rest - (axis[a] - axis[b]) ** 2, Math.min(distance(a, b), distance(b, a)) ** 2),
    );
  const cities = Array.from({ length: dimension }, (_, city) => city);
  const farthest = (from: number) => cities.reduce((a, b) => (unexplained(from, b) > unexplained(from, a) ? b : a));
  while (axes.length < 2) {
    const from = farthest(0);
    const to = farthest(from);
    const span = Math.sqrt(unexplained(from, to)) || 1;
    axes.push(Float64Array.from(cities, (city) => (unexplained(from, city) - unexplained(to, city)) / (2 * span)));
  }
  return { x: axes[0], y: axes[1], areInvented: true };
}

/** Where to draw the cities: north is up on a map, and a matrix with no positions gets some that suit its distances. */
export function positionsOf(instance: Instance): Positions {
  const { display, locations } = instance;
  const geometry: Instance["geometry"] = locations
    ? { metric: "GREAT_CIRCLE", x: locations.lat, y: locations.lon }
    : instance.geometry;
  if (geometry.metric === "EXPLICIT") return display ?? embed(instance);
  if (geometry.metric !== "GEO" && geometry.metric !== "GREAT_CIRCLE") return geometry;
  const latitude = radians(geometry.x, geometry.metric);
  const shrink = Math.cos(latitude.reduce((sum, value) => sum + value) / latitude.length);
  const x = unwrapped(radians(geometry.y, geometry.metric)).map((longitude) => longitude * shrink);
  return { x, y: latitude, period: TURN * shrink };
}
