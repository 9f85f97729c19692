import { createEngine } from "../../engine/create-engine.js";
import { descend, type Scored } from "../../engine/descend.js";
import type { Engine, Tour, ValuedGraph } from "../../engine/engine.js";
import { THREE_OPT, TWO_OPT } from "../../engine/neighbourhoods.js";
import { startPool } from "../../engine/pool.js";
import { complete, finishTask, type Steps } from "../../engine/steps.js";
import { type Graph, graphFromLists } from "../../instances/graph.js";
import type { Problem } from "../../instances/problem.js";
import { alphaNearest, ascend, heldKarp } from "./held-karp.js";

export interface Candidates {
  /** Each node's candidates, best first, with their α where the set is ranked by it. Fixed edges are left out. */
  graph: ValuedGraph;
  /** The node penalties of the Held–Karp ascent. */
  penalty: Float64Array;
  /** A proven lower bound on the cost of a tour. */
  bound?: number;
}

const ALPHA_CANDIDATES = 5;
const CANDIDATES_FROM_POOL = 6;
const POPMUSIC_TOURS = 50;
const TWO_OPT_TOURS = 1000;
const TWO_OPT_NEIGHBOURS = 20;
/** An ascent that only ranks edges, and proves no bound, can be short. */
const ASCENT_ON_TOURS = 50;
const ASCENT_AROUND = 20;

function* alphaSet(engine: Engine): Steps<Candidates> {
  const { penalty, bound } = yield* heldKarp(engine);
  return { graph: yield* alphaNearest(engine, ALPHA_CANDIDATES), penalty, bound };
}

/** Gives a function that draws a 2-opt optimum from a random tour, until other candidates are put to use. */
export function twoOptOptima(engine: Engine): () => Steps<Scored> {
  const { size, kind } = engine.problem;
  // No 2-opt move keeps the direction of an asymmetric tour; the smallest move that does has three edges.
  const neighbourhood = kind === "asymmetric" ? THREE_OPT : TWO_OPT;
  engine.useCandidates(engine.nearestNeighbours(TWO_OPT_NEIGHBOURS), new Float64Array(size));
  return () => descend(engine, engine.randomTour(), neighbourhood);
}

/** Every free edge of so many 2-opt optima, the most frequent first. */
function* twoOptSet(engine: Engine, tours = TWO_OPT_TOURS): Steps<Candidates> {
  const draw = twoOptOptima(engine);
  engine.clearPool();
  for (let drawn = 0; drawn < tours; drawn++) engine.poolTour((yield* draw()).tour);
  const graph = engine.rankByFrequency(engine.pooledEdges());
  return { graph, ...(yield* heldKarp(engine)) };
}

/** Ascent and α within the pool. With `isVoted`, edges rank by α divided by how often they were pooled. */
function* alphaInPool(engine: Engine, iterations: number, isVoted: boolean): Steps<Candidates> {
  const pooled = engine.pooledEdges();
  const penalty = yield* ascend(engine, pooled, iterations);
  engine.growOneTreeIn(pooled, penalty);
  engine.beginAlphaIn(pooled, CANDIDATES_FROM_POOL, isVoted);
  yield* finishTask(engine);
  return { graph: engine.alphaNearest(), penalty };
}

/** The α-nearest among each node's surroundings and any spanning tree. The tour bounds the ascent. */
export function alphaAround(engine: Engine, tour: Tour, tree?: Graph): Steps<Candidates> {
  startPool(engine, [tour]);
  engine.poolGraph(engine.surroundings());
  if (tree) engine.poolGraph(tree);
  return alphaInPool(engine, ASCENT_AROUND, false);
}

export function* popmusicTour(engine: Engine): Steps<Tour> {
  engine.beginPopmusic();
  yield* finishTask(engine);
  return engine.currentTour();
}

/**
 * From the edges of so many fresh POPMUSIC tours, and of the `others`, with a vote for each tour. By α alone, the same
 * few long edges of an optimal tour drop out of every draw, however many of the tours agree on them.
 */
export function* popmusicSet(engine: Engine, tours = POPMUSIC_TOURS, others: readonly Tour[] = []): Steps<Candidates> {
  startPool(engine, others);
  for (let drawn = 0; drawn < tours; drawn++) engine.poolTour(yield* popmusicTour(engine));
  return yield* alphaInPool(engine, ASCENT_ON_TOURS, true);
}

/** Each draws a set anew, from so many tours if it samples any. */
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
  if (size >= 4) return complete(CANDIDATE_SETS[name](createEngine(problem, seed), tours));
  const nodes = Array.from({ length: size }, (_, node) => node);
  const allEdges = graphFromLists(nodes.map((a) => nodes.filter((b) => b !== a)));
  return { graph: { ...allEdges, value: new Float64Array(0) }, penalty: new Float64Array(size) };
}
