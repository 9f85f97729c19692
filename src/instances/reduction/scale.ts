import { distanceFunction } from "../distance.js";
import { extremes } from "../forbidden.js";
import type { Geometry, Matrix, Points } from "../instance.js";

/** A geometry with whole-number costs: cost ≈ (distance − offset) × factor. */
export interface Scaled {
  geometry: Geometry;
  factor: number;
  offset: number;
  /** How far rounding may move one edge's cost. */
  slack: number;
  /** Stands for a far larger distance, which marks an edge as forbidden. */
  ceiling?: number;
}

/** No tour costs more, which keeps sums of costs and of fractional penalties exact in a double. */
const MOST_TOTAL = 2 ** 44;
/** A tour of about this cost has nine digits, and still suits V8's small integers and the native programs. */
const USUAL_TOTAL = 2 ** 29;
/** A typical step between neighbours costs at least this, even if tours then cost more than usual. */
const LEAST_STEP = 2 ** 12;
const SAMPLED_CITIES = 16;
const DECIMAL_FACTORS = [1, 10, 100, 1000, 1e4, 1e5, 1e6];

const unchanged = (geometry: Geometry): Scaled => ({ geometry, factor: 1, offset: 0, slack: 0 });

/** The lower quartile of some cities' distances to their nearest other place. */
function typicalStep(size: number, distance: (a: number, b: number) => number): number {
  const steps = Float64Array.from({ length: SAMPLED_CITIES }, (_, sample) => {
    const from = Math.floor((sample * size) / SAMPLED_CITIES);
    let least = Number.POSITIVE_INFINITY;
    for (let to = 0; to < size; to++) {
      const step = distance(from, to);
      if (step > 0 && step < least) least = step;
    }
    return least;
  });
  return steps.sort()[SAMPLED_CITIES >> 2];
}

/** The cost of the whole extent. A power of two, so that the same shape at another scale gets the same costs. */
function costOfExtent(size: number, relativeStep: number): number {
  const wanted = Math.max(USUAL_TOTAL / (Math.sqrt(size) + 1), LEAST_STEP / relativeStep);
  return 2 ** Math.floor(Math.log2(Math.min(wanted, MOST_TOTAL / (3 * size))) - 1e-6);
}

function scalePoints(points: Points): Scaled {
  const { metric } = points;
  const size = points.x.length;
  if (metric === "GREAT_CIRCLE") {
    const distance = distanceFunction(points);
    const extent = 2 * points.x.reduce((most, _, city) => Math.max(most, distance(0, city)), 0) || 1;
    const factor = costOfExtent(size, typicalStep(size, distance) / extent) / extent;
    return { geometry: points, factor, offset: 0, slack: 0.5 };
  }
  const axes = [points.x, points.y, ...(points.z ? [points.z] : [])];
  const corner = axes.map((axis) => axis.reduce((a, b) => Math.min(a, b)));
  const extent = Math.max(...axes.map((axis, at) => axis.reduce((a, b) => Math.max(a, b)) - corner[at])) || 1;
  const fits = 3 * size * extent <= MOST_TOTAL || metric === "GEO" || metric.startsWith("XRAY");
  if (metric !== "EUCLIDEAN" && fits) return unchanged(points);

  const unit = axes.map((axis, at) => axis.map((value) => (value - corner[at]) / extent));
  const roughDistance = (a: number, b: number) => Math.abs(unit[0][a] - unit[0][b]) + Math.abs(unit[1][a] - unit[1][b]);
  const side = costOfExtent(size, metric === "EUCLIDEAN" ? typicalStep(size, roughDistance) : 0);
  const [x, y, z] = unit.map((axis) => axis.map((value) => Math.round(value * side)));
  const rounding = metric === "EUCLIDEAN" ? (z ? "EUC_3D" : "EUC_2D") : metric;
  return { geometry: { metric: rounding, x, y, ...(z && { z }) }, factor: side / extent, offset: 0, slack: 4 };
}

function isWhole(matrix: Float64Array, factor: number): boolean {
  for (let at = 0; at < matrix.length; at++) if (Math.round(matrix[at] * factor) / factor !== matrix[at]) return false;
  return true;
}

function scaleMatrix(geometry: Matrix): Scaled {
  const { size, matrix } = geometry;
  const { least, largest, second } = extremes(matrix);
  if (least === 0 && size * largest <= MOST_TOTAL && isWhole(matrix, 1)) return unchanged(geometry);
  // People forbid an edge with a number such as 1e30. Any that outweighs a whole tour ranks tours the same way.
  const top = Math.min(largest, second > least ? least + 2 * size * (second - least) : largest);
  const extent = top - least || 1;
  const exact = DECIMAL_FACTORS.find((factor) => size * extent * factor <= MOST_TOTAL && isWhole(matrix, factor));
  const step = typicalStep(size, (a, b) => (a === b ? 0 : matrix[a * size + b] - least));
  const factor = exact ?? costOfExtent(size, step / extent) / extent;
  const costs = matrix.map((entry) => Math.round((Math.min(entry, top) - least) * factor));
  for (let city = 0; city < size; city++) costs[city * size + city] = 0;
  const ceiling = top < largest ? Math.round(extent * factor) : undefined;
  return { geometry: { ...geometry, matrix: costs }, factor, offset: least, slack: exact ? 0 : 0.5, ceiling };
}

export const scale = (geometry: Geometry): Scaled =>
  geometry.metric === "EXPLICIT" ? scaleMatrix(geometry) : scalePoints(geometry);
