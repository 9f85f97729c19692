import { arcSine } from "../core/portable-math.js";
import { complete, type Steps } from "../core/steps.js";
import { type Distance, distanceFunction, EARTH_KILOMETRES, placeOnUnitSphere, sumAlong } from "./distance.js";
import type { Geometry, Matrix } from "./instance.js";

/** Groups of nodes that are to be visited one after another; `reduction/stages.ts` says how. */
export interface Staging {
  /** Each node's stage, from 0. A depot has none. */
  of: Int32Array;
  count: number;
  /** Whether the first stage follows the last. */
  isCyclic: boolean;
}

export interface Stages extends Staging {
  /** What an edge to the next stage costs extra. One to any other stage costs twice as much. */
  surcharge: number;
}

/** 0 within a stage, 1 to the next, and 2 to any other. Unless an edge is directed, the stage before counts as next too. */
export function stagesApart({ of, count, isCyclic }: Staging, isDirected = false): Distance {
  const isNext = (step: number) => step === 1 || (isCyclic && step === 1 - count);
  return (a, b) => {
    const step = of[b] - of[a];
    return step === 0 ? 0 : isNext(step) || (!isDirected && isNext(-step)) ? 1 : 2;
  };
}

interface Nodes {
  size: number;
  /** Exact distances in the plane or in space are scaled, and become TSPLIB's rounded ones. */
  geometry: Geometry;
  /** For GREAT_CIRCLE: cost = round(kilometres × this). */
  unitsPerKilometre?: number;
  /** The fixed edges: two slots a node, each a neighbour or −1, the first slot filled first. */
  fixed?: Int32Array;
  /** Only for points. A matrix has the surcharges in its entries. */
  stages?: Stages;
}

/** The nodes are the cities. */
export interface RoundTripProblem extends Nodes {
  kind: "round-trip";
}

/** An open path with symmetric costs. */
export interface PathProblem extends Nodes {
  kind: "path";
  /** The last node: an extra one at cost 0 from all others, which closes the path. */
  depot: number;
}

/**
 * An asymmetric matrix of m cities, doubled: a tour arrives at node i and leaves from node m + i, and the two are joined
 * by a fixed edge of cost 0. An open path has an extra last city in the matrix.
 */
export interface AsymmetricProblem extends Nodes {
  kind: "asymmetric";
  geometry: Matrix;
  fixed: Int32Array;
  /** The cost between two arrivals or two departures. It is more than any tour's. */
  forbiddenCost: number;
}

/**
 * What solvers work on: a symmetric round trip over nodes 0 … size − 1 with whole-number costs, held in doubles so
 * that sums never pass through 32 bits. Its `kind` says what it stands for. Plain data, so it can be posted to a worker.
 */
export type Problem = RoundTripProblem | PathProblem | AsymmetricProblem;

/** A great circle's cost comes from its chord, step for step as in the kernels, so that both round alike. */
function* cityCost({ geometry, unitsPerKilometre = 1 }: Problem): Steps<Distance> {
  if (geometry.metric !== "GREAT_CIRCLE") return distanceFunction(geometry);
  const [x, y, z] = yield* placeOnUnitSphere(geometry);
  const diameter = 2 * EARTH_KILOMETRES * unitsPerKilometre;
  return (a, b) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const dz = z[a] - z[b];
    return Math.floor(diameter * arcSine(Math.min(1, Math.sqrt(dx * dx + dy * dy + dz * dz) / 2)) + 0.5);
  };
}

const costFunctions = new WeakMap<Problem, Distance>();

function* buildCostFunction(problem: Problem): Steps<Distance> {
  if (problem.kind === "asymmetric") {
    const { forbiddenCost } = problem;
    const { matrix, size: cities } = problem.geometry;
    return (a, b) => {
      if (a < cities === b < cities) return forbiddenCost;
      const from = Math.max(a, b) - cities;
      const to = Math.min(a, b);
      return from === to ? 0 : matrix[from * cities + to];
    };
  }
  const plain = yield* cityCost(problem);
  const { stages } = problem;
  const apart = stages && stagesApart(stages);
  const cost: Distance = apart ? (a, b) => plain(a, b) + apart(a, b) * stages.surcharge : plain;
  if (problem.kind !== "path") return cost;
  const { depot } = problem;
  return (a, b) => (a === depot || b === depot ? 0 : cost(a, b));
}

function* costsOf(problem: Problem): Steps<Distance> {
  const cost = costFunctions.get(problem) ?? (yield* buildCostFunction(problem));
  costFunctions.set(problem, cost);
  return cost;
}

/** Three nodes leave no choice. Nor do points that each have a stage of their own, once a tour keeps their order. */
export function isOnlyTour({ size, stages }: Problem, tour: Int32Array): boolean {
  if (!stages || stages.count < stages.of.length) return size <= 3;
  const apart = stagesApart(stages);
  const isStep = (a: number, b: number) => Math.max(a, b) >= stages.count || apart(a, b) === 1;
  return tour.every((node, at) => isStep(node, tour[(at + 1) % size]));
}

/** The cost of an edge, apart from the kernels, whose tours are checked by it. */
export const costFunction = (problem: Problem): Distance => complete(costsOf(problem));

export function* measureCost(problem: Problem, tour: ArrayLike<number>): Steps<number> {
  return yield* sumAlong(tour, yield* costsOf(problem), true);
}

export const tourCost = (problem: Problem, tour: ArrayLike<number>): number => complete(measureCost(problem, tour));
