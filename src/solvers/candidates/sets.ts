import { complete, type Steps } from "../../core/steps.js";
import { createEngine } from "../../engine/create-engine.js";
import { EdgePool } from "../../engine/edge-pool.js";
import type { Engine, Scored, Tour } from "../../engine/engine.js";
import { LocalSearch, popmusicTour, THREE_OPT, TWO_OPT } from "../../engine/local-search.js";
import type { ValuedGraph } from "../../engine/memory.js";
import { ascend, firstPenalties, OneTree } from "../../engine/one-tree.js";
import { type Graph, graphFromLists } from "../../instances/graph.js";
import type { Problem } from "../../instances/problem.js";
import { type AscentSettings, heldKarp, treeForRanking } from "./held-karp.js";

export interface Candidates {
  /** Each node's candidates, best first, with their α where the set is ranked by it. Fixed edges are left out. */
  graph: ValuedGraph;
  /** The node penalties of the Held–Karp ascent. */
  penalty: Float64Array;
  /** A proven lower bound on the cost of a tour. */
  bound?: number;
}

/** How a set is drawn. */
export interface SetSettings {
  /** For each node. A set of 2-opt edges keeps them all. */
  candidates?: number;
  /** How many tours are sampled for their edges. */
  tours?: number;
  /** For the α-nearest of all edges. */
  ascent?: AscentSettings;
}

// The sizes of the sets and of their samples follow LKH's defaults and Heins et al. 2024.
export const ALPHA_CANDIDATES = 5;
export const POPMUSIC_TOURS = 50;
export const TWO_OPT_TOURS = 1000;
// The rest are tuned for the time to the optimum.
export const CANDIDATES_FROM_POOL = 6;
const TWO_OPT_NEIGHBOURS = 20;
/** An ascent that only ranks edges, and proves no bound, can be short. */
const ASCENT_ON_TOURS = 50;
const ASCENT_AROUND = 20;
/** The assignment problem can take cubic time, as on flow shops. Beyond so many nodes, a short ascent does without it. */
const ASSIGNMENT_UP_TO = 1600;

/** Each node's α-nearest of all, under the Held–Karp penalties (Helsgaun 2000). */
function* alphaSet(engine: Engine, { candidates = ALPHA_CANDIDATES, ascent }: SetSettings = {}): Steps<Candidates> {
  const { tree, penalty, bound } = yield* treeForRanking(engine, ascent);
  return { graph: yield* tree.alphaNearest(candidates), penalty, bound };
}

/** Gives a function that draws a 2-opt optimum from a random tour. */
export function* twoOptOptima(engine: Engine): Steps<() => Steps<Scored>> {
  // No 2-opt move keeps the direction of an asymmetric tour; the smallest move that does has three edges.
  const neighbourhood = engine.problem.kind === "asymmetric" ? THREE_OPT : TWO_OPT;
  const search = LocalSearch.on(engine, { graph: yield* engine.findNearest(TWO_OPT_NEIGHBOURS) });
  return () => search.descend(engine.randomTour(), neighbourhood);
}

/** Every free edge of so many 2-opt optima, the most frequent first. */
function* twoOptSet(engine: Engine, { tours = TWO_OPT_TOURS }: SetSettings = {}): Steps<Candidates> {
  const draw = yield* twoOptOptima(engine);
  const pool = new EdgePool(engine);
  for (let drawn = 0; drawn < tours; drawn++) pool.addTour((yield* draw()).tour);
  const graph = pool.byFrequency();
  const { penalty, bound } = yield* heldKarp(engine);
  return { graph, penalty, bound };
}

interface Ranking {
  /** Of the ascent. */
  iterations: number;
  /** Edges rank by α divided by how often they were pooled. */
  isVoted?: boolean;
  /** The candidates of each node. */
  count: number;
}

/** Ascent and α within a pool. */
function* alphaInPool(engine: Engine, pool: EdgePool, { iterations, isVoted, count }: Ranking): Steps<Candidates> {
  const pooled = pool.edges();
  yield engine.spent();
  const { size } = engine.problem;
  const from = size <= ASSIGNMENT_UP_TO ? yield* firstPenalties(engine) : new Float64Array(size);
  const { penalty } = yield* ascend(engine, pooled, iterations, from);
  const tree = OneTree.within(engine, pooled, penalty);
  return { graph: yield* tree.alphaNearest(count, { isVoted }), penalty };
}

/** The α-nearest among each node's surroundings and any spanning tree. The tour bounds the ascent. */
export function* alphaAround(engine: Engine, tour: Tour, tree?: Graph): Steps<Candidates> {
  yield* engine.buildLists();
  const pool = new EdgePool(engine, [tour]);
  pool.addGraph(engine.surroundings());
  if (tree) pool.addGraph(tree);
  return yield* alphaInPool(engine, pool, { iterations: ASCENT_AROUND, count: CANDIDATES_FROM_POOL });
}

/**
 * From the edges of so many fresh POPMUSIC tours, and of the `others`, with a vote for each tour. By α alone, the same
 * few long edges of an optimal tour drop out of every draw, however many of the tours agree on them.
 */
export function* popmusicSet(
  engine: Engine,
  { tours = POPMUSIC_TOURS, candidates = CANDIDATES_FROM_POOL }: SetSettings = {},
  others: readonly Tour[] = [],
): Steps<Candidates> {
  const pool = new EdgePool(engine);
  for (const tour of others) {
    pool.addTour(tour);
    yield engine.spent();
  }
  for (let drawn = 0; drawn < tours; drawn++) pool.addTour(yield* popmusicTour(engine));
  return yield* alphaInPool(engine, pool, { iterations: ASCENT_ON_TOURS, isVoted: true, count: candidates });
}

/** Each draws a set anew. */
export const CANDIDATE_SETS = { alpha: alphaSet, "two-opt": twoOptSet, popmusic: popmusicSet };

export type CandidateSetName = keyof typeof CANDIDATE_SETS;

/** The set that the LKH variant of this name starts with under the same seed. `tours` is how many tours it samples. */
export function buildCandidates(
  problem: Problem,
  name: CandidateSetName,
  seed: number,
  { tours }: { tours?: number } = {},
): Candidates {
  const { size } = problem;
  if (size >= 4) return complete(CANDIDATE_SETS[name](createEngine(problem, seed), { tours }));
  const nodes = Array.from({ length: size }, (_, node) => node);
  const allEdges = graphFromLists(nodes.map((a) => nodes.filter((b) => b !== a)));
  return { graph: { ...allEdges, value: new Float64Array(0) }, penalty: new Float64Array(size) };
}
