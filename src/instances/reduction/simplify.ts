import type { Steps } from "../../core/steps.js";
import type { Instance, Points } from "../instance.js";
import { findPlaces } from "./places.js";

/** Rounding to the nearest can make a detour through a second visit to a place pay. Under these metrics it never does. */
const TRIANGULAR = ["EUCLIDEAN", "MANHATTAN", "MAXIMUM", "GREAT_CIRCLE", "CEIL_2D", "ATT"];
/** A city lies on a line if it is off it by at most this share of its length. */
const LINE_NOISE = 1e-12;

export interface Simplified {
  instance: Instance;
  /** For each city that is left, the cities of the original that it stands for. */
  members?: number[][];
}

/** One city for all that share a place and a stage. The ends of a path and of fixed edges stay apart. */
function* mergeDuplicates(instance: Instance, points: Points, stageOf?: Int32Array): Steps<Simplified> {
  const { fixedEdges, path } = instance;
  const places = yield* findPlaces(points, new Set([...fixedEdges.flat(), path?.start, path?.end]), stageOf);
  if (!places) return { instance };
  yield;
  const { members, placeOf } = places;
  const [start, end] = [path?.start, path?.end].map((city) => (city === undefined ? undefined : placeOf[city]));
  const merged: Instance = {
    name: instance.name,
    dimension: members.length,
    ids: members.map(([first]) => first),
    geometry: places.points,
    fixedEdges: fixedEdges.map(([a, b]) => [placeOf[a], placeOf[b]]),
    path: path && { start, end },
  };
  return { instance: merged, members };
}

/** The cities from one end to the other, if they lie on a line along which distances add up. */
function alongLine({ metric, x, y, z }: Points): number[] | undefined {
  const axes = (z ? [x, y, z] : [x, y]).filter((axis) => axis.some((value) => value !== axis[0]));
  const isOnWholeAxis = axes.length <= 1 && axes.every((axis) => axis.every(Number.isInteger));
  if (metric !== "EUCLIDEAN" && !(/^(EUC|CEIL)_/.test(metric) && isOnWholeAxis)) return undefined;
  const far = axes.map((axis) => {
    let farthest = 0;
    for (let city = 1; city < axis.length; city++) {
      if (Math.abs(axis[city] - axis[0]) > Math.abs(axis[farthest] - axis[0])) farthest = city;
    }
    return { axis, farthest, span: axis[farthest] - axis[0] };
  });
  const [widest = { axis: x, farthest: 0, span: 0 }] = far.sort((a, b) => Math.abs(b.span) - Math.abs(a.span));
  const along = widest.axis;
  const leavesLine = (axis: Float64Array) => {
    const slope = (axis[widest.farthest] - axis[0]) / widest.span;
    const tolerance = LINE_NOISE * Math.abs(widest.span);
    return axis.some((value, city) => Math.abs(value - axis[0] - slope * (along[city] - along[0])) > tolerance);
  };
  return axes.some(leavesLine) ? undefined : [...x.keys()].sort((a, b) => along[a] - along[b]);
}

/** An instance with the same optimum and less to search: duplicates merged, and cities on a line fixed in order. */
export function* simplify(original: Instance, stageOf?: Int32Array): Steps<Simplified> {
  const { geometry } = original;
  if (geometry.metric === "EXPLICIT") return { instance: original };
  const merged = TRIANGULAR.includes(geometry.metric)
    ? yield* mergeDuplicates(original, geometry, stageOf)
    : { instance: original };
  yield;
  const { instance } = merged;
  const isFree =
    !stageOf && instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined;
  const line = isFree && instance.dimension > 3 && alongLine(instance.geometry as Points);
  if (!line) return merged;
  const fixedEdges = line.slice(1).map((city, at): [number, number] => [line[at], city]);
  return { ...merged, instance: { ...instance, fixedEdges, path: instance.path && { start: line[0] } } };
}
