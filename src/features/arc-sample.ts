import { complete } from "../core/steps.js";
import { createEngine } from "../engine/create-engine.js";
import type { Engine } from "../engine/engine.js";
import { measuresOf } from "../engine/measures.js";
import { type Assignment, assign } from "../engine/one-tree.js";
import { extremes, markAmong } from "../instances/forbidden.js";
import type { Matrix } from "../instances/instance.js";
import { asRoundTrip } from "../instances/reduction/round-trip.js";
import type { Layout } from "./layout.js";
import { type Lazy, once } from "./lazy.js";

/** The assignment takes cubic time. So many stops keep it to milliseconds, and still show what kind of matrix it is. */
const MOST_STOPS = 120;
/** The dearest allowed arc. A forbidden one costs twice as much, so that it does not drown the others. */
const EXTENT = 2 ** 20;
const ROUTES = 6;
/** The chance that a route's walk passes over the cheapest open stop. */
const NOISE = 0.05;

/** Some stops of a matrix, with their costs in both directions on a standard scale, and the work that groups share. */
export interface ArcSample {
  size: number;
  /** From `a` to `b` is `costs[a * size + b]`. */
  costs: Float64Array;
  forbiddenShare: number;
  /** The costs from one of its stops to all others of the instance, on the same scale, in rising order. */
  wholeRow(stop: number): Float64Array;
  engine: Lazy<Engine>;
  assignment: Lazy<Assignment>;
  /** Independent, fairly good tours, each as the stop that follows each stop. */
  routes: Lazy<Int32Array[]>;
}

/** The stops are spread evenly over the layout's order, which is that of their rows' sums. */
export function sampleArcs({ matrix, size: cities }: Matrix, { source }: Layout): ArcSample {
  const size = Math.min(cities, MOST_STOPS);
  const stops = Int32Array.from({ length: size }, (_, at) => source[Math.floor(((at + 0.5) * cities) / size)]);
  const costs = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) if (a !== b) costs[a * size + b] = matrix[stops[a] * cities + stops[b]];
  }
  const found = extremes(costs);
  const mark = markAmong(found, size) ?? Number.POSITIVE_INFINITY;
  const extent = (found.largest === mark ? found.second : found.largest) - found.least || 1;
  const scaled = (entry: number) => Math.round(EXTENT * Math.min(2, (entry - found.least) / extent));
  let forbidden = 0;
  for (let at = 0; at < costs.length; at++) {
    if (costs[at] >= mark) forbidden++;
    costs[at] = at % (size + 1) === 0 ? 0 : scaled(costs[at]);
  }
  const geometry: Matrix = { metric: "EXPLICIT", size, matrix: costs, symmetric: false };
  const instance = { name: "sample", dimension: size, ids: [...stops], geometry, fixedEdges: [] };
  const engine = once(() => createEngine(asRoundTrip(instance, geometry).problem));
  return {
    size,
    costs,
    forbiddenShare: forbidden / (size * (size - 1)),
    wholeRow(stop) {
      const row = matrix.slice(stops[stop] * cities, (stops[stop] + 1) * cities);
      row[stops[stop]] = Number.POSITIVE_INFINITY;
      return row.sort().subarray(0, -1).map(scaled);
    },
    engine,
    assignment: once(() => complete(assign(engine()))),
    routes: once(() => Array.from({ length: ROUTES }, () => measuresOf(engine()).quickRoute(NOISE))),
  };
}

/** The cost of the arcs from each stop to its `next`. */
export const costAlong = ({ size, costs }: ArcSample, next: Int32Array): number =>
  next.reduce((total, to, from) => total + costs[from * size + to], 0);

/** How many arcs out of `from` are cheaper than that to `to`, after these amounts are added to the arcs into each stop. */
export function rankOf({ size, costs }: ArcSample, from: number, to: number, added?: Float64Array): number {
  const limit = costs[from * size + to] + (added ? added[to] : 0);
  let rank = 0;
  for (let other = 0; other < size; other++) {
    if (other !== from && costs[from * size + other] + (added ? added[other] : 0) < limit) rank++;
  }
  return rank;
}
