import { InputError } from "../core/errors.js";
import { assemble, type Cities } from "../instances/assemble.js";
import { cityFinder } from "../instances/cities.js";
import { checkFixedEdges } from "../instances/fixed-edges.js";
import { Ignored, unknownOptions, type Warn } from "../instances/ignored.js";
import type { CityId, Instance, Position } from "../instances/instance.js";
import { isList, labelsFromList, matrixFromList } from "./lists.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { pointsFromList } from "./point-lists.js";
import { segmentsFromList } from "./segments.js";

type Coordinates =
  | { x: number; y: number; z?: number }
  | { lat: number; lon: number }
  | { lat: number; lng: number }
  | { latitude: number; longitude: number };

export type PointInput = ArrayLike<number> | ({ id?: CityId; name?: string } & Coordinates);

/** With no ids and no names, a tour lists positions. */
type Unlabelled = { name?: string; ids?: undefined; names?: undefined; onWarning?: Warn };
type Rows = readonly ArrayLike<number | null | undefined>[];
type Metric = Pick<ReadOptions, "metric">;
type Fixed = {
  /** Pairs of ids that the tour must join. In an asymmetric matrix, it goes from the first to the second. */
  fixedEdges?: readonly (readonly CityId[])[];
};

type Ends = ArrayLike<number> | readonly ArrayLike<number>[];
type SegmentFields = { x1: number; y1: number; x2: number; y2: number };
export type SegmentInput = Ends | ({ id?: CityId; name?: string } & SegmentFields);

export interface CityLabels {
  /** The instance's name. */
  name?: string;
  /** What a tour lists. By default the names if they are distinct, else the positions from 0. */
  ids?: readonly CityId[];
  names?: readonly string[];
  /** Hears of options that are unknown, and of keys such as `demand` that would change the problem. */
  onWarning?: Warn;
}

const LABELS = ["name", "ids", "names"];

const nowhere = () => ({});

function withFixedEdges(instance: Instance, { fixedEdges: pairs }: Fixed): Instance {
  if (pairs === undefined) return instance;
  if (!Array.isArray(pairs) || !pairs.every((pair) => isList(pair) && pair.length === 2))
    throw new InputError("fixedEdges must be a list of pairs of ids");
  const find = cityFinder(instance);
  const fixed = { ...instance, fixedEdges: pairs.map((pair): [number, number] => [find(pair[0]), find(pair[1])]) };
  checkFixedEdges(fixed);
  return fixed;
}

function labelled(cities: Cities, { name = "instance", ids, names }: CityLabels) {
  return assemble({
    ...{ name, geometry: cities.geometry, columns: cities.columns, segmentEnds: cities.segmentEnds },
    ids: labelsFromList(ids, "ids", cities, nowhere) ?? cities.ids,
    names: labelsFromList(names, "names", cities, nowhere)?.map(String) ?? cities.names,
    firstId: 0,
    placeOf: nowhere,
  });
}

/**
 * Points as `[x, y]`, `[x, y, z]`, `{ x, y }`, `{ lat, lon }`, `{ lat, lng }` or `{ latitude, longitude }`. With the metric
 * `great-circle`, a pair is `[lat, lon]`.
 */
export function fromPoints(
  points: readonly (ArrayLike<number> | (Coordinates & { id?: undefined; name?: undefined }))[],
  options?: Unlabelled & Metric & Fixed,
): Instance<Position>;
export function fromPoints(points: readonly PointInput[], options?: CityLabels & Metric & Fixed): Instance;
export function fromPoints(points: readonly PointInput[], options: CityLabels & Metric & Fixed = {}): Instance {
  if (!isList(points)) throw new InputError("points must be an array");
  checkReadOptions(options);
  const columns = isList(points[0]) && points[0].length === 3 ? (["x", "y", "z"] as const) : undefined;
  const { metric, onWarning } = options;
  const [unknown, ignored] = [unknownOptions(options, [...LABELS, "metric", "fixedEdges"]), new Ignored({ onWarning })];
  const cities = pointsFromList(points, { metric, columns, onWarning, ignored, used: new Set() }, nowhere);
  return unknown.notedOn(ignored.notedOn(withFixedEdges(labelled(cities, options), options)));
}

/**
 * `rows[a][b]` is the distance from a to b. It may differ from `rows[b][a]`, and the diagonal is ignored. `Infinity`,
 * `null` or no entry forbids a leg, unless a whole triangle is absent: then the other holds both ways.
 */
export function fromMatrix(rows: Rows, options?: Unlabelled & Fixed): Instance<Position>;
export function fromMatrix(rows: Rows, options?: CityLabels & Fixed): Instance;
export function fromMatrix(rows: Rows, options: CityLabels & Fixed = {}): Instance {
  if (!isList(rows)) throw new InputError("a matrix must be an array of rows");
  const instance = withFixedEdges(labelled(matrixFromList(rows, {}, nowhere), options), options);
  return unknownOptions(options, [...LABELS, "fixedEdges"]).notedOn(instance);
}

/**
 * Segments that may be drawn either way, as `[x1, y1, x2, y2]`, `[[x1, y1], [x2, y2]]` or `{ x1, y1, x2, y2 }`. A tour
 * lists the segments, and its length is the travel between them.
 */
export function fromSegments(
  segments: readonly (Ends | (SegmentFields & { id?: undefined; name?: undefined }))[],
  options?: Unlabelled & Metric,
): Instance<Position>;
export function fromSegments(segments: readonly SegmentInput[], options?: CityLabels & Metric): Instance;
export function fromSegments(segments: readonly SegmentInput[], options: CityLabels & Metric = {}): Instance {
  if (!isList(segments)) throw new InputError("segments must be an array");
  checkReadOptions(options);
  const { metric, onWarning } = options;
  const [unknown, ignored] = [unknownOptions(options, [...LABELS, "metric"]), new Ignored({ onWarning })];
  const cities = segmentsFromList(segments, { metric, ignored, used: new Set() }, nowhere);
  return unknown.notedOn(ignored.notedOn(labelled(cities, options)));
}
