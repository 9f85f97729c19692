import type { Cell } from "../core/text/cell.js";

/** TSPLIB's weight types, which round, and the exact ones from EUCLIDEAN on. MAXIMUM is Chebyshev's distance. */
export type PointMetric =
  | "EUC_2D"
  | "EUC_3D"
  | "MAN_2D"
  | "MAN_3D"
  | "MAX_2D"
  | "MAX_3D"
  | "CEIL_2D"
  | "ATT"
  | "GEO"
  | "XRAY1"
  | "XRAY2"
  | "EUCLIDEAN"
  | "MANHATTAN"
  | "MAXIMUM"
  | "GREAT_CIRCLE";

/** Cities as points. For GEO and GREAT_CIRCLE, `x` is the latitude and `y` the longitude. */
export interface Points {
  metric: PointMetric;
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
}

/** Distances as a full matrix: from `a` to `b` is `matrix[a * size + b]`. */
export interface Matrix {
  metric: "EXPLICIT";
  size: number;
  matrix: Float64Array;
  /** Whether each entry equals its mirror image, but for rounding noise. */
  symmetric: boolean;
}

export type Geometry = Points | Matrix;

export type CityId = number | string;

/**
 * An id that is a position in the caller's list: a number. It is typed loosely, so that it can index that list and yet
 * stand wherever any id can.
 */
// biome-ignore lint/suspicious/noExplicitAny: `number` would break programs that compare ids with text or mix instances
export type Position = any;

/** A column of the input, with a cell for each city. */
export interface Column {
  title: string;
  cells: ArrayLike<Cell>;
}

/** A problem as the user states it, in the user's units. Cities are indices 0 … dimension − 1. */
export interface Instance<Id extends CityId = CityId> {
  name: string;
  dimension: number;
  /** The input's own id of each city. */
  ids: Id[];
  names?: string[];
  geometry: Geometry;
  /** Positions for drawing a matrix instance. */
  display?: { x: Float64Array; y: Float64Array };
  /** Pairs of cities that every tour must join. */
  fixedEdges: [number, number][];
  /** Present for an open path rather than a round trip. */
  path?: { start?: number; end?: number };
  /** The city from which a round trip is listed. By default the first. */
  home?: number;
  /** What the cities or distances were taken from, such as "columns lat and lon". */
  source?: string;
  /** The columns, keys, sheets and options of the input that were not used. */
  ignored?: string[];
  /** The unit of a matrix's entries, where the input says. */
  unit?: string;
  /** Where the cities of a matrix lie on the Earth, in degrees. */
  locations?: { lat: Float64Array; lon: Float64Array };
  /** The input's further columns, which are written beside the tour. */
  columns?: Column[];
  /** How a sheet of stops was joined to the cities, in words. */
  joined?: string;
  /** Present for a matrix that came with no ids or names. */
  isUnlabelled?: true;
  /** Present if each city is a segment, from its point to this one. A tour's length is then the travel between them. */
  segmentEnds?: { x: Float64Array; y: Float64Array };
  /** The tour with the greatest length is the best. */
  maximize?: boolean;
  /** The cities are visited in rising order of their ranks, which come from the column of this title. */
  order?: { ranks: Int32Array; title?: string };
  /** The cities that every tour begins with. */
  kept?: number[];
}
