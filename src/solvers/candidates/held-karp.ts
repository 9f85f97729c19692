import type { Engine, ValuedGraph } from "../../engine/engine.js";
import { startPool } from "../../engine/pool.js";
import { finishTask, type Steps } from "../../engine/steps.js";
import type { Graph } from "../../instances/graph.js";

const NEIGHBOURS = 5;
const ALPHA_NEIGHBOURS = 10;
const MOST_ROUNDS = 3;
const MOST_ITERATIONS = 300;
/** A round is the last if the edges outside its graph lower the 1-tree by less than this share. */
const CLOSE_ENOUGH = 1e-4;
const BOUND_UP_TO = 6000;

/** Where an ascent starts: on asymmetric costs, at the penalties that prove the assignment bound. */
function* firstPenalties(engine: Engine): Steps<Float64Array> {
  if (engine.problem.kind !== "asymmetric") return new Float64Array(engine.problem.size);
  engine.beginAssignment();
  yield* finishTask(engine);
  return engine.assignmentPenalties();
}

/** The best penalties that so many subgradient steps find, for 1-trees within the graph. */
export function* ascend(engine: Engine, graph: Graph, iterations: number, from?: Float64Array): Steps<Float64Array> {
  engine.beginAscent(graph, from ?? (yield* firstPenalties(engine)), iterations);
  yield* finishTask(engine);
  return engine.ascentPenalties();
}

/** Each node's α-nearest among all nodes, by the engine's latest 1-tree. */
export function* alphaNearest(engine: Engine, count: number): Steps<ValuedGraph> {
  engine.beginAlpha(count);
  yield* finishTask(engine);
  return engine.alphaNearest();
}

function* oneTreeValue(engine: Engine, penalty: Float64Array): Steps<number> {
  engine.beginOneTree(penalty);
  yield* finishTask(engine);
  return engine.oneTreeValue();
}

/**
 * The Held–Karp penalties and the bound that they prove, whose 1-tree the engine then holds. The ascent runs on a
 * sparse graph, which grows while it misses edges of the 1-tree over all edges.
 */
export function* heldKarp(engine: Engine): Steps<{ penalty: Float64Array; bound: number }> {
  const { size } = engine.problem;
  // A tour in the graph bounds the ascent.
  startPool(engine, [engine.greedyTour()]);
  engine.poolGraph(engine.nearestNeighbours(NEIGHBOURS));
  let penalty = yield* firstPenalties(engine);
  let value = yield* oneTreeValue(engine, penalty);
  let best = { penalty, value };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    engine.poolGraph(yield* alphaNearest(engine, ALPHA_NEIGHBOURS));
    const graph = engine.pooledEdges();
    penalty = yield* ascend(engine, graph, Math.min(MOST_ITERATIONS, 50 + size), penalty);
    const valueInGraph = engine.ascentValue();
    value = yield* oneTreeValue(engine, penalty);
    if (value >= best.value) best = { penalty, value };
    if (valueInGraph - value <= CLOSE_ENOUGH * Math.abs(value)) break;
  }
  if (best.penalty !== penalty) yield* oneTreeValue(engine, best.penalty);
  return { penalty: best.penalty, bound: Math.ceil(best.value) };
}

/** The Held–Karp bound, where the problem is small enough to check a 1-tree against all edges. */
export function* lowerBound(engine: Engine): Steps<number | undefined> {
  return engine.problem.size <= BOUND_UP_TO ? (yield* heldKarp(engine)).bound : undefined;
}
