import type { Engine, ValuedGraph } from "../../engine/engine.js";
import { startPool } from "../../engine/pool.js";
import { finishTask, type Steps } from "../../engine/steps.js";
import type { Graph } from "../../instances/graph.js";

const NEIGHBOURS = 5;
const ALPHA_NEIGHBOURS = 10;
const MOST_ROUNDS = 3;
const MOST_ITERATIONS = 300;
const FIRST_STEP = 0.2;
const LAST_STEP = 0.002;
/** A round is the last if the edges outside its graph lower the 1-tree by less than this share. */
const CLOSE_ENOUGH = 1e-4;
const BOUND_UP_TO = 6000;

/** The best penalties that so many subgradient steps find, for 1-trees within the graph. */
export function* ascend(engine: Engine, graph: Graph, iterations: number, from?: Float64Array): Steps<Float64Array> {
  engine.beginAscent(graph, from ?? new Float64Array(engine.problem.size), iterations, FIRST_STEP, LAST_STEP);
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
  let penalty: Float64Array = new Float64Array(size);
  let value = yield* oneTreeValue(engine, penalty);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    engine.poolGraph(yield* alphaNearest(engine, ALPHA_NEIGHBOURS));
    const graph = engine.pooledEdges();
    penalty = yield* ascend(engine, graph, Math.min(MOST_ITERATIONS, 50 + size), penalty);
    engine.growOneTreeIn(graph, penalty);
    const valueInGraph = engine.oneTreeValue();
    value = yield* oneTreeValue(engine, penalty);
    if (valueInGraph - value <= CLOSE_ENOUGH * Math.abs(value)) break;
  }
  return { penalty, bound: Math.ceil(value) };
}

/** The Held–Karp bound, where the problem is small enough to check a 1-tree against all edges. */
export function* lowerBound(engine: Engine): Steps<number | undefined> {
  return engine.problem.size <= BOUND_UP_TO ? (yield* heldKarp(engine)).bound : undefined;
}
