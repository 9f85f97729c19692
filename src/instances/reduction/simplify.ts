import type { Instance, Points } from "../instance.js";
import { mergePlaces } from "./places.js";

/** Rounding to the nearest can make a detour through a second visit to a place pay. Under these metrics it never does. */
const TRIANGULAR = ["EUCLIDEAN", "GREAT_CIRCLE", "CEIL_2D", "ATT"];

export interface Simplified {
  instance: Instance;
  /** For each city that is left, the cities of the original that it stands for. */
  members?: number[][];
}

/** One city for all that share a place. The ends of a path and of fixed edges stay apart. */
function mergeDuplicates(instance: Instance, points: Points): Simplified {
  const { fixedEdges, path } = instance;
  const places = mergePlaces(points, new Set([...fixedEdges.flat(), path?.start, path?.end]));
  if (!places) return { instance };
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
  const isLevel = (axis: Float64Array) => axis.every((value) => value === axis[0]);
  const onWholeAxis = (along: Float64Array, across: Float64Array) => isLevel(across) && along.every(Number.isInteger);
  const addsUp = metric === "EUCLIDEAN" || (/^(EUC|CEIL)_2D/.test(metric) && (onWholeAxis(x, y) || onWholeAxis(y, x)));
  if (z || !addsUp) return undefined;
  const reach = (city: number) => Math.abs(x[city] - x[0]) + Math.abs(y[city] - y[0]);
  const far = x.reduce((best, _, city) => (reach(city) > reach(best) ? city : best), 0);
  const span = reach(far) || 1;
  const [dx, dy] = [(x[far] - x[0]) / span, (y[far] - y[0]) / span];
  if (x.some((_, city) => Math.abs((x[city] - x[0]) * dy - (y[city] - y[0]) * dx) > 1e-12 * span)) return undefined;
  const position = x.map((_, city) => (x[city] - x[0]) * dx + (y[city] - y[0]) * dy);
  return [...x.keys()].sort((a, b) => position[a] - position[b]);
}

/** An instance with the same optimum and less to search: duplicates merged, and cities on a line fixed in order. */
export function simplify(original: Instance): Simplified {
  const { geometry } = original;
  if (geometry.metric === "EXPLICIT") return { instance: original };
  const merged = TRIANGULAR.includes(geometry.metric) ? mergeDuplicates(original, geometry) : { instance: original };
  const { instance } = merged;
  const isFree = instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined;
  const line = isFree && instance.dimension > 3 && alongLine(instance.geometry as Points);
  if (!line) return merged;
  const fixedEdges = line.slice(1).map((city, at): [number, number] => [line[at], city]);
  return { ...merged, instance: { ...instance, fixedEdges, path: instance.path && { start: line[0] } } };
}
