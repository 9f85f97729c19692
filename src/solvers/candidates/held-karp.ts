import type { Steps } from "../../core/steps.js";
import { EdgePool } from "../../engine/edge-pool.js";
import type { Engine } from "../../engine/engine.js";
import { ascend, firstPenalties, OneTree } from "../../engine/one-tree.js";

export interface AscentSettings {
  /** The most rounds. With none, the penalties stay those that the ascent would start from. */
  rounds: number;
  /** The iterations of a round, as a multiple of the usual number. */
  length: number;
  /** The size of its steps, as a multiple of the usual size. */
  step: number;
}

interface Ascended {
  tree: OneTree;
  penalty: Float64Array;
  bound?: number;
}

// Tuned for the highest bound in the least time.
export const USUAL_ASCENT: AscentSettings = { rounds: 3, length: 1, step: 1 };
const ITERATIONS = { least: 50, most: 300 };
const NEIGHBOURS = 5;
const ALPHA_NEIGHBOURS = 10;
/** A round is the last if the edges outside its graph lower the 1-tree by less than this share. */
const CLOSE_ENOUGH = 1e-4;
/** Each round takes quadratic time, which beyond this size is missed by the search. */
const BOUND_UP_TO = 6000;

/** The ascent runs on a sparse graph, which grows while it misses edges of the 1-tree over all edges. */
function* highestTree(engine: Engine, { rounds, length, step }: AscentSettings): Steps<OneTree> {
  if (rounds === 0) return yield* OneTree.overAll(engine, yield* firstPenalties(engine));
  const iterations = Math.ceil(length * Math.min(ITERATIONS.most, ITERATIONS.least + engine.problem.size));
  const nearest = yield* engine.findNearest(NEIGHBOURS);
  // A tour in the graph bounds the ascent.
  const pool = new EdgePool(engine, [engine.greedyTour()]);
  pool.addGraph(nearest);
  let tree = yield* OneTree.overAll(engine, yield* firstPenalties(engine));
  let best = tree;
  for (let round = 0; round < rounds; round++) {
    pool.addGraph(yield* tree.alphaNearest(ALPHA_NEIGHBOURS));
    const graph = pool.edges();
    yield engine.spent();
    const inGraph = yield* ascend(engine, graph, iterations, tree.penalty, step);
    tree = yield* OneTree.overAll(engine, inGraph.penalty);
    if (tree.value >= best.value) best = tree;
    if (inGraph.value - tree.value <= CLOSE_ENOUGH * Math.abs(tree.value)) break;
  }
  return best === tree ? tree : yield* OneTree.overAll(engine, best.penalty);
}

/** The 1-tree under the Held–Karp penalties, and the bound that it proves (Held and Karp 1971). */
export function* heldKarp(engine: Engine): Steps<Ascended> {
  const known = engine.penalties.heldKarp;
  const tree = yield* known ? OneTree.overAll(engine, known) : highestTree(engine, USUAL_ASCENT);
  engine.penalties.heldKarp = tree.penalty;
  return { tree, penalty: tree.penalty, bound: Math.ceil(tree.value) };
}

/**
 * The same, to rank edges by. An ascent with other settings than the usual may end far lower, so it gives no bound, and its
 * penalties are not kept for other searches.
 */
export function* treeForRanking(engine: Engine, settings = USUAL_ASCENT): Steps<Ascended> {
  const { rounds, length, step } = USUAL_ASCENT;
  const isUsual = settings.rounds === rounds && settings.length === length && settings.step === step;
  if (isUsual) return yield* heldKarp(engine);
  const tree = yield* highestTree(engine, settings);
  return { tree, penalty: tree.penalty };
}

/** The Held–Karp bound, where the problem is small enough to check a 1-tree against all edges. */
export function* lowerBound(engine: Engine): Steps<number | undefined> {
  return engine.problem.size <= BOUND_UP_TO ? (yield* heldKarp(engine)).bound : undefined;
}
