import type { Instance, Points } from "../instance.js";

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
  const { metric, x, y, z } = points;
  const pinned = new Set([...fixedEdges.flat(), path?.start, path?.end]);
  const compare = (a: number, b: number) => x[a] - x[b] || y[a] - y[b] || (z ? z[a] - z[b] : 0);
  const free = Int32Array.from(x.keys()).filter((city) => !pinned.has(city));
  const leader = Int32Array.from(x.keys());
  free.sort((a, b) => compare(a, b) || a - b);
  for (let at = 1; at < free.length; at++)
    if (compare(free[at - 1], free[at]) === 0) leader[free[at]] = leader[free[at - 1]];
  const kept = leader.filter((first, city) => first === city);
  if (kept.length === x.length) return { instance };

  const renumbered = new Int32Array(x.length);
  for (const [number, city] of kept.entries()) renumbered[city] = number;
  const members = Array.from(kept, (): number[] => []);
  for (const [city, first] of leader.entries()) members[renumbered[first]].push(city);
  const keep = (axis: Float64Array) => Float64Array.from(kept, (city) => axis[city]);
  const [start, end] = [path?.start, path?.end].map((city) => (city === undefined ? undefined : renumbered[city]));
  const merged: Instance = {
    name: instance.name,
    dimension: kept.length,
    ids: Array.from(kept),
    geometry: { metric, x: keep(x), y: keep(y), ...(z && { z: keep(z) }) },
    fixedEdges: fixedEdges.map(([a, b]) => [renumbered[a], renumbered[b]]),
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
