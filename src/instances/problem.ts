import { type Distance, distanceFunction, EARTH_KILOMETRES, onUnitSphere } from "./distance.js";
import type { Geometry } from "./instance.js";
import { arcSine } from "./trigonometry.js";

/**
 * What solvers work on: a symmetric round trip over nodes 0 … size − 1 with whole-number costs, held in doubles so
 * that sums never pass through 32 bits. Plain data, so it can be posted to a worker.
 */
export interface Problem {
  /** What it stands for. A `path` has a `depot`, and an `asymmetric` problem, closed or open, has a `forbiddenCost`. */
  kind: "round-trip" | "path" | "asymmetric";
  size: number;
  /** Never EUCLIDEAN: exact points are scaled and become EUC_2D or EUC_3D. */
  geometry: Geometry;
  /** For GREAT_CIRCLE: cost = round(kilometres × this). */
  unitsPerKilometre?: number;
  /**
   * An asymmetric matrix of m cities is doubled: a tour arrives at node i and leaves from node m + i, the two are
   * joined by a fixed edge of cost 0, and two arrivals or two departures are this far apart.
   */
  forbiddenCost?: number;
  /** The last node, when it is an extra one at cost 0 from all others that closes an open path. */
  depot?: number;
  /** The fixed edges: two slots a node, each a neighbour or −1, the first slot filled first. */
  fixed?: Int32Array;
}

/** A great circle's cost comes from its chord, step for step as in the kernels, so that both round alike. */
function cityCost({ geometry, unitsPerKilometre = 1 }: Problem): Distance {
  if (geometry.metric !== "GREAT_CIRCLE") return distanceFunction(geometry);
  const [x, y, z] = onUnitSphere(geometry);
  const diameter = 2 * EARTH_KILOMETRES * unitsPerKilometre;
  return (a, b) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const dz = z[a] - z[b];
    return Math.floor(diameter * arcSine(Math.min(1, Math.sqrt(dx * dx + dy * dy + dz * dz) / 2)) + 0.5);
  };
}

const costFunctions = new WeakMap<Problem, Distance>();

function buildCostFunction(problem: Problem): Distance {
  const { geometry, forbiddenCost, depot } = problem;
  if (forbiddenCost !== undefined && geometry.metric === "EXPLICIT") {
    const { matrix, size: cities } = geometry;
    return (a, b) => {
      if (a < cities === b < cities) return forbiddenCost;
      const from = Math.max(a, b) - cities;
      const to = Math.min(a, b);
      return from === to ? 0 : matrix[from * cities + to];
    };
  }
  const cost = cityCost(problem);
  return depot === undefined ? cost : (a, b) => (a === depot || b === depot ? 0 : cost(a, b));
}

/** The cost of an edge, apart from the kernels, whose tours are checked by it. */
export function costFunction(problem: Problem): Distance {
  let cost = costFunctions.get(problem);
  if (!cost) {
    cost = buildCostFunction(problem);
    costFunctions.set(problem, cost);
  }
  return cost;
}

export function tourCost(problem: Problem, tour: ArrayLike<number>): number {
  const cost = costFunction(problem);
  let total = 0;
  for (let index = 0, previous = tour[tour.length - 1]; index < tour.length; previous = tour[index++]) {
    total += cost(previous, tour[index]);
  }
  return tour.length > 1 ? total : 0;
}
