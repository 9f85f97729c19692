import { Random } from "../core/random.js";
import { arcPairs, type Graph, graphFromLists, tourPairs, unionGraph } from "../instances/graph.js";
import { nearestNeighbours } from "../instances/neighbours.js";
import type { Problem } from "../instances/problem.js";
import { greedyTour } from "../tours/greedy.js";
import { createOptimiser, type Optimiser } from "../tours/optimiser.js";
import { alphaNearest, alphaNearestIn } from "./alpha.js";
import { ascend } from "./ascent.js";
import { denseOneTree, type OneTree } from "./one-tree.js";
import { createPopmusic } from "./popmusic.js";
import { createTwoOptTours, edgesByFrequency } from "./two-opt.js";

export interface Candidates {
  /** Each node's candidates, best first. Fixed edges are left out. */
  graph: Graph;
  /** Each arc's α, where the set is ranked by it. */
  alpha?: Float64Array;
  /** The node penalties of the Held–Karp ascent. */
  penalty: Float64Array;
  /** A proven lower bound on the cost of a tour. */
  bound?: number;
}

/** Draws a candidate set, anew at every call. It uses up the optimiser's state. */
export type CandidateSource = (random: Random) => Candidates;

const CANDIDATES_PER_NODE = 5;
const CANDIDATES_FROM_TOURS = 6;
const ASCENT_NEIGHBOURS = 10;
const ASCENT_ROUNDS = 3;
const POPMUSIC_TOURS = 50;
const TWO_OPT_TOURS = 1000;
/** An ascent that only ranks edges, and proves no bound, can be short. */
const ASCENT_ON_TOURS = 100;
const BOUND_UP_TO = 6000;

const ascentLength = (size: number) => Math.min(300, 50 + size);

/** The Held–Karp 1-tree over all edges. The ascent runs on a sparse graph, which grows while that misses edges. */
function heldKarpTree(problem: Problem): OneTree {
  const neighbours = nearestNeighbours(problem, CANDIDATES_PER_NODE);
  // A tour in the graph bounds the ascent.
  const edges = [arcPairs(neighbours), tourPairs(greedyTour(problem, neighbours))];
  let tree = denseOneTree(problem, new Float64Array(problem.size));
  for (let round = 0; round < ASCENT_ROUNDS; round++) {
    edges.push(arcPairs(alphaNearest(problem, tree, ASCENT_NEIGHBOURS)));
    const sparse = ascend(problem, unionGraph(problem.size, edges), ascentLength(problem.size), tree.penalty);
    tree = denseOneTree(problem, sparse.penalty);
    if (sparse.value - tree.value <= 1e-4 * Math.abs(tree.value)) break;
  }
  return tree;
}

/** The Held–Karp bound, where the problem is small enough to check a 1-tree against all edges. */
export function lowerBound(problem: Problem): number | undefined {
  return problem.size <= BOUND_UP_TO ? Math.ceil(heldKarpTree(problem).value) : undefined;
}

function alphaSet(problem: Problem): Candidates {
  const tree = heldKarpTree(problem);
  const { alpha, ...graph } = alphaNearest(problem, tree, CANDIDATES_PER_NODE);
  return { graph, alpha, penalty: tree.penalty, bound: Math.ceil(tree.value) };
}

/**
 * Ascent and α on the graph of these tours' edges, which rank by α divided by the number of tours that have them. By α
 * alone, the same few long edges of an optimal tour drop out of every draw, however many of the tours agree on them.
 */
export function alphaOnTours(problem: Problem, tours: Int32Array[]): Candidates {
  const union = unionGraph(problem.size, tours.map(tourPairs));
  const tree = ascend(problem, union, ASCENT_ON_TOURS);
  const { alpha, ...graph } = alphaNearestIn(problem, tree, union, CANDIDATES_FROM_TOURS, union.count);
  return { graph, alpha, penalty: tree.penalty };
}

export const CANDIDATE_SETS = {
  alpha: (problem) => () => alphaSet(problem),

  "two-opt":
    (problem, optimiser, tours = TWO_OPT_TOURS) =>
    (random) => {
      const draw = createTwoOptTours(problem, optimiser);
      const graph = edgesByFrequency(
        problem,
        Array.from({ length: tours }, () => draw(random)),
      );
      const { penalty, value } = heldKarpTree(problem);
      return { graph, penalty, bound: Math.ceil(value) };
    },

  popmusic: (problem, optimiser, tours = POPMUSIC_TOURS) => {
    const draw = createPopmusic(problem, optimiser);
    return (random) =>
      alphaOnTours(
        problem,
        Array.from({ length: tours }, () => draw(random)),
      );
  },
} satisfies Record<string, (problem: Problem, optimiser: Optimiser, tours?: number) => CandidateSource>;

export type CandidateSetName = keyof typeof CANDIDATE_SETS;

/** The set that the LKH variant of this name starts with under the same seed. `tours` is how many tours it samples. */
export function buildCandidates(
  problem: Problem,
  name: CandidateSetName,
  seed: number,
  { tours }: { tours?: number } = {},
): Candidates {
  const { size } = problem;
  if (size >= 4) return CANDIDATE_SETS[name](problem, createOptimiser(problem), tours)(new Random(seed));
  const nodes = Array.from({ length: size }, (_, node) => node);
  return { graph: graphFromLists(nodes.map((a) => nodes.filter((b) => b !== a))), penalty: new Float64Array(size) };
}
