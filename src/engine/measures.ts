import type { Engine } from "./engine.js";
import type { ProblemKernels } from "./kernels.js";

/**
 * What the features ask of an engine. None of it keeps state.
 *
 * - `connect`: a graph made undirected and connected, by the shortest edges between its components.
 * - `costsToRank`: the cost from each node to the one at this place in its list.
 * - `quickTour`: a walk over the neighbours, improved by 2-opt moves and moves of one city.
 * - `quickRoute`: the like on asymmetric costs, as the city that follows each city.
 */
export type Measures = Pick<
  ProblemKernels,
  "connect" | "spanningTree" | "arcCosts" | "costsToRank" | "pairCosts" | "tourEdgeCosts" | "quickTour" | "quickRoute"
>;

export const measuresOf = (engine: Engine): Measures => engine.kernels;
