import { Floats, floats, Ints, ints } from "../core/arrays";
import { Stages } from "./stages";

/** How costs are found. The host names them in the same order. */
export enum Metric {
  Plane,
  Matrix,
  /** Node i is the arrival at city i, and node cities + i the departure from it. */
  DoubledMatrix,
  Ceiling,
  PseudoEuclidean,
  Space,
  Manhattan,
  Maximum,
  FirstCrystal,
  SecondCrystal,
  /** The coordinates are latitude and longitude in radians. */
  Geo,
  /** The coordinates lie on the unit sphere. */
  GreatCircle,
}

const TSPLIB_EARTH_KILOMETRES = 6378.388;
const GEO_CACHE_BITS = 16;

export const NO_NODE = -1;

/** Stands in for the cost of an edge that may not be removed: no gain can come of removing it. */
export const LOCKED: f64 = -Infinity;

/** For x from 0 to 1, step for step as in the host. The angle is halved until six terms of Taylor's series suffice. */
function arcSine(x: f64): f64 {
  if (x > 1.0 / 32) return 2 * arcSine(x / sqrt(2 + 2 * sqrt(1 - x * x)));
  const square = x * x;
  const tail = 5.0 / 112 + square * (35.0 / 1152 + square * (63.0 / 2816));
  return x * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * tail)));
}

/** A symmetric round trip with whole-number costs, held in doubles, and perhaps fixed edges. */
export class Problem {
  /** An extra last node at cost 0 from all others, which closes an open path. */
  depot: i32 = NO_NODE;
  /** The cost between two arrivals or two departures of a doubled matrix. */
  forbiddenCost: f64 = Infinity;
  /** For great circles, the cost of the Earth's diameter. */
  diameter: f64 = 0;
  /** Two slots a node, each a neighbour or NO_NODE, the first filled first. Empty if no edge is fixed. */
  fixed: Ints = ints(0);
  /** Whether costs are rounded distances in the plane, with no depot and no stages: the case that must be fast. */
  private isPlane: bool;
  /** Whether each cost is one entry of the data, with no depot and no stages. */
  private isTable: bool;
  private stages: Stages | null = null;
  private readonly roundsUp: bool;
  private readonly geoEdge: Ints;
  private readonly geoCost: Floats;

  constructor(
    readonly size: i32,
    readonly metric: Metric,
    /** The rows of the matrix, or x, y and z of each point in turn. */
    readonly data: Floats,
    /** How many rows or points there are. */
    readonly cities: i32,
  ) {
    const cached = metric === Metric.Geo ? 1 << GEO_CACHE_BITS : 0;
    this.isPlane = (metric === Metric.Plane || metric === Metric.Ceiling) && cities === size;
    this.isTable = metric === Metric.Matrix ? cities === size : metric === Metric.DoubledMatrix && 2 * cities === size;
    this.roundsUp = metric === Metric.Ceiling;
    this.geoEdge = ints(2 * cached, NO_NODE);
    this.geoCost = floats(cached);
  }

  setStages(stages: Stages): void {
    this.stages = stages;
    this.isPlane = false;
    this.isTable = false;
  }

  get hasPoints(): bool {
    return this.metric !== Metric.Matrix && !this.isDoubled;
  }

  get isDoubled(): bool {
    return this.metric === Metric.DoubledMatrix;
  }

  @inline
  cost(a: i32, b: i32): f64 {
    if (!this.isPlane) return this.isTable ? this.tableCost(a, b) : this.otherCost(a, b);
    const length = sqrt(this.squaredInPlane(a, b));
    return this.roundsUp ? ceil(length) : floor(length + 0.5);
  }

  /** The test in the innermost loop of local search. It reads a matrix in place, and mostly needs no square root. */
  @inline
  costsBelow(a: i32, b: i32, limit: f64): bool {
    if (!this.isTable) return this.mayCostBelow(a, b, limit) && this.cost(a, b) < limit;
    return this.tableCost(a, b) < limit;
  }

  @inline
  private tableCost(a: i32, b: i32): f64 {
    return this.isDoubled ? this.doubledCost(a, b) : this.data[a * this.cities + b];
  }

  /** False only if the edge costs at least `limit`. */
  @inline
  mayCostBelow(a: i32, b: i32, limit: f64): bool {
    const reach = (limit + 1) * abs(limit + 1);
    if (this.isPlane) return this.squaredInPlane(a, b) < reach;
    if (this.metric !== Metric.GreatCircle || this.cities < this.size) return true;
    // An arc is longer than its chord.
    return this.squaredInSpace(a, b) * this.diameter * this.diameter < 4 * reach;
  }

  @inline
  isFixed(a: i32, b: i32): bool {
    const fixed = this.fixed;
    return fixed.length > 0 && (fixed[2 * a] === b || fixed[2 * a + 1] === b);
  }

  /** Whether both edges of a node are fixed. */
  @inline
  isFull(node: i32): bool {
    return this.fixed.length > 0 && this.fixed[2 * node + 1] !== NO_NODE;
  }

  /** Whether a tour may come to this node over an edge that is not fixed. */
  isEntry(node: i32): bool {
    if (this.isDoubled && node >= this.cities) return false;
    return !this.isFull(node);
  }

  tourCost(tour: Ints): f64 {
    let total: f64 = 0;
    let previous = tour[tour.length - 1];
    for (let index = 0; index < tour.length; index++) {
      total += this.cost(previous, tour[index]);
      previous = tour[index];
    }
    return tour.length > 1 ? total : 0;
  }

  @inline
  private along(axis: i32, a: i32, b: i32): f64 {
    return this.data[3 * a + axis] - this.data[3 * b + axis];
  }

  @inline
  private squaredInPlane(a: i32, b: i32): f64 {
    const dx = this.along(0, a, b);
    const dy = this.along(1, a, b);
    return dx * dx + dy * dy;
  }

  @inline
  private squaredInSpace(a: i32, b: i32): f64 {
    const dz = this.along(2, a, b);
    return this.squaredInPlane(a, b) + dz * dz;
  }

  private otherCost(a: i32, b: i32): f64 {
    if (a === this.depot || b === this.depot) return 0;
    const stages = this.stages;
    return this.costByMetric(a, b) + (stages ? stages.surchargeOf(a, b) : 0);
  }

  @inline
  private costByMetric(a: i32, b: i32): f64 {
    switch (this.metric) {
      case Metric.Matrix:
        return this.data[a * this.cities + b];
      case Metric.DoubledMatrix:
        return this.doubledCost(a, b);
      case Metric.Plane:
        return floor(sqrt(this.squaredInPlane(a, b)) + 0.5);
      case Metric.Ceiling:
        return ceil(sqrt(this.squaredInPlane(a, b)));
      case Metric.PseudoEuclidean:
        return ceil(sqrt(this.squaredInPlane(a, b) / 10));
      case Metric.GreatCircle:
        return floor(this.diameter * arcSine(min(1.0, sqrt(this.squaredInSpace(a, b)) / 2)) + 0.5);
      case Metric.Geo:
        return this.cachedGeoCost(min(a, b), max(a, b));
      default:
        return floor(this.lengthInSpace(a, b) + 0.5);
    }
  }

  @inline
  private doubledCost(a: i32, b: i32): f64 {
    const to = a < b ? a : b;
    const from = a + b - to - this.cities;
    if (to >= this.cities || from < 0) return this.forbiddenCost;
    return from === to ? 0 : this.data[from * this.cities + to];
  }

  private lengthInSpace(a: i32, b: i32): f64 {
    const dx = abs(this.along(0, a, b));
    const dy = abs(this.along(1, a, b));
    const dz = abs(this.along(2, a, b));
    if (this.metric === Metric.Space) return sqrt(this.squaredInSpace(a, b));
    if (this.metric === Metric.Manhattan) return dx + dy + dz;
    if (this.metric === Metric.Maximum) return max(dx, max(dy, dz));
    // Three motors position a crystal, each at its own speed; the first turns in a full circle.
    const turn = min(dx, abs(dx - 360));
    if (this.metric === Metric.FirstCrystal) return 100 * max(turn, max(dy, dz));
    return 100 * max(turn / 1.25, max(dy / 1.5, dz / 1.15));
  }

  /** Four trigonometric functions take far longer than a look into a direct-mapped cache. */
  private cachedGeoCost(low: i32, high: i32): f64 {
    const slot = i32((u32(low) * 0x9e3779b1 + u32(high) * 0x85ebca6b) >>> (32 - GEO_CACHE_BITS));
    if (this.geoEdge[2 * slot] !== low || this.geoEdge[2 * slot + 1] !== high) {
      const q1 = Math.cos(this.along(1, low, high));
      const q2 = Math.cos(this.along(0, low, high));
      const q3 = Math.cos(this.data[3 * low] + this.data[3 * high]);
      const cosine = max(-1.0, min(1.0, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
      this.geoCost[slot] = floor(TSPLIB_EARTH_KILOMETRES * Math.acos(cosine) + 1);
      this.geoEdge[2 * slot] = low;
      this.geoEdge[2 * slot + 1] = high;
    }
    return this.geoCost[slot];
  }

  /** Three axes on which straight-line distance orders neighbours as the metric does, or nearly so. */
  embedding(): Floats {
    const stages = this.stages;
    return stages ? stages.setApart(this.positions(), this.metric >= Metric.Geo) : this.positions();
  }

  private positions(): Floats {
    if (this.metric !== Metric.Geo) return this.data;
    const points = floats(this.data.length);
    for (let at = 0; at < points.length; at += 3) {
      points[at] = Math.cos(this.data[at]) * Math.cos(this.data[at + 1]);
      points[at + 1] = Math.cos(this.data[at]) * Math.sin(this.data[at + 1]);
      points[at + 2] = Math.sin(this.data[at]);
    }
    return points;
  }
}
