import { InputError } from "../core/errors.js";
import { assemble, type Cities } from "../instances/assemble.js";
import { Ignored, unknownOptions, type Warn } from "../instances/ignored.js";
import type { CityId, Instance, Position } from "../instances/instance.js";
import { isList, labelsFromList, matrixFromList } from "./lists.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { pointsFromList } from "./point-lists.js";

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

function labelled(cities: Cities, { name = "instance", ids, names }: CityLabels) {
  return assemble({
    name,
    geometry: cities.geometry,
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
  options?: Unlabelled & Metric,
): Instance<Position>;
export function fromPoints(points: readonly PointInput[], options?: CityLabels & Metric): Instance;
export function fromPoints(points: readonly PointInput[], options: CityLabels & Metric = {}): Instance {
  if (!isList(points)) throw new InputError("points must be an array");
  checkReadOptions(options);
  const columns = isList(points[0]) && points[0].length === 3 ? (["x", "y", "z"] as const) : undefined;
  const { metric, onWarning } = options;
  const [unknown, ignored] = [unknownOptions(options, [...LABELS, "metric"]), new Ignored({ onWarning })];
  const cities = pointsFromList(points, { metric, columns, onWarning, ignored, used: new Set() }, nowhere);
  return unknown.notedOn(ignored.notedOn(labelled(cities, options)));
}

/**
 * `rows[a][b]` is the distance from a to b. It may differ from `rows[b][a]`, and the diagonal is ignored. `Infinity`,
 * `null` or no entry forbids a leg, unless a whole triangle is absent: then the other holds both ways.
 */
export function fromMatrix(rows: Rows, options?: Unlabelled): Instance<Position>;
export function fromMatrix(rows: Rows, options?: CityLabels): Instance;
export function fromMatrix(rows: Rows, options: CityLabels = {}): Instance {
  if (!isList(rows)) throw new InputError("a matrix must be an array of rows");
  return unknownOptions(options, LABELS).notedOn(labelled(matrixFromList(rows, {}, nowhere), options));
}
