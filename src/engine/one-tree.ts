// The Held–Karp relaxation, on at least four nodes. Its graphs are undirected, and have the fixed edges.

import type { Steps } from "../core/steps.js";
import type { Graph } from "../instances/graph.js";
import type { Engine, Lease } from "./engine.js";
import type { ValuedGraph } from "./memory.js";

/** The cheapest way to give each city a successor of its own, and the nodes' penalties that prove it. */
export interface Assignment {
  next: Int32Array;
  penalty: Float64Array;
}

/** On asymmetric costs. */
export function* assign(engine: Engine): Steps<Assignment> {
  const task = yield* engine.perform((kernels) => kernels.beginAssignment());
  return { next: task().assignedSuccessors(), penalty: task().assignmentPenalties() };
}

/** Where an ascent starts: at none, or on asymmetric costs at the penalties that prove the assignment bound. */
export function* firstPenalties(engine: Engine): Steps<Float64Array> {
  if (engine.problem.kind !== "asymmetric") return new Float64Array(engine.problem.size);
  engine.penalties.assignment ??= (yield* assign(engine)).penalty;
  return engine.penalties.assignment;
}

/** The best penalties that so many subgradient steps find, and the value of their 1-tree within a graph that holds a tour. */
export function* ascend(
  engine: Engine,
  graph: Graph,
  iterations: number,
  from: Float64Array,
  stepFactor = 1,
): Steps<{ penalty: Float64Array; value: number }> {
  const task = yield* engine.perform((kernels) => kernels.beginAscent(graph, from, iterations, stepFactor));
  return { penalty: task().ascentPenalties(), value: task().ascentValue() };
}

/** A minimum 1-tree under some penalties, by which edges get their α. */
export class OneTree {
  /** Its cost less twice the penalties: a lower bound on every tour that keeps to the edges it was chosen from. */
  readonly value: number;

  private constructor(
    private readonly engine: Engine,
    private readonly lease: Lease,
    readonly penalty: Float64Array,
    private readonly graph?: Graph,
  ) {
    this.value = lease().oneTreeValue();
  }

  /** Over all edges, in quadratic time. */
  static *overAll(engine: Engine, penalty: Float64Array): Steps<OneTree> {
    const lease = engine.lease("1-tree");
    yield* engine.perform((kernels) => kernels.beginOneTree(penalty));
    return new OneTree(engine, lease, penalty);
  }

  static within(engine: Engine, graph: Graph, penalty: Float64Array): OneTree {
    engine.kernels.growOneTreeIn(graph, penalty);
    return new OneTree(engine, engine.lease("1-tree"), penalty, graph);
  }

  /**
   * Each node's `count` α-nearest among the edges that the tree was chosen from, less the fixed ones. With `isVoted`, a
   * graph's edges rank by α divided by their value.
   */
  *alphaNearest(count: number, { isVoted = false } = {}): Steps<ValuedGraph> {
    const { graph, lease } = this;
    const task = yield* this.engine.perform(() =>
      graph ? lease().beginAlphaIn(graph, count, isVoted) : lease().beginAlpha(count),
    );
    return task().alphaNearest();
  }
}
