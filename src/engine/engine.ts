import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";

export type Tour = Int32Array;

/** A graph with a number for each arc, such as its α or how many tours have its edge. `value` is empty if there is none. */
export interface ValuedGraph extends Graph {
  value: Float64Array;
}

/** The nodes in the order in which Prim's algorithm took them, and each one's parent (−1 for the root) and cost to it. */
export interface SpanningTree {
  order: Int32Array;
  parent: Int32Array;
  cost: Float64Array;
}

/** Chains of up to `steps` sequential moves (at most 100), each of up to `edges` edges (2 to 5). */
export interface Neighbourhood {
  edges: number;
  steps: number;
  /**
   * Whether a chain may remove an edge that it has added, though never as the last of a step (Helsgaun 2000). That
   * finds much better local optima in about five times the time.
   */
  removesAdded: boolean;
}

/**
 * The kernels in src/kernels, for one problem. Arguments and results are copies, so there is nothing to free.
 *
 * A `begin…` method sets a task, which replaces any other and is then done in short steps by `advance`.
 */
export interface Engine {
  readonly problem: Problem;
  /** An engine for another problem in the same memory, which is cheaper than a new one. This one is then of no use. */
  turnTo(problem: Problem, seed: number): Engine;
  /** Leaves the memory to a later engine. This one is then of no use. */
  release(): void;
  reseed(seed: number): void;
  /** Does about a millisecond of the task, and says whether it is finished. */
  advance(): boolean;
  /** The work of all search so far, in scans of a candidate list or their like: a measure of time that needs no clock. */
  effort(): number;
  /** The effort since the last call, with that of ascents and the like. */
  spent(): number;

  // Tours. All keep the fixed edges.
  tourCost(tour: Tour): number;
  /** Points along a Hilbert curve, a matrix by nearest neighbours. */
  spaceFillingTour(): Tour;
  greedyTour(): Tour;
  /**
   * Quick-Borůvka, in random order or from left to right. The latter breaks the ties of a lattice alike everywhere, and
   * local search does better from there than from the shorter greedy tour.
   */
  boruvkaTour(isShuffled: boolean): Tour;
  randomTour(): Tour;
  /** From a random node on to the nearest unvisited one around it, passing over each with the chance `noise`. */
  neighbourWalk(noise: number): Tour;
  /** By dynamic programming, in time that doubles with each node. */
  exactTour(): Tour;
  /** GPX: never longer than either parent. */
  partitionCrossover(a: Tour, b: Tour): Tour;
  /** The tour after taking over, one by one, each AB-cycle from the donor that shortens it. */
  absorb(tour: Tour, donor: Tour): Tour;
  /** Subtours, given as two neighbours a node, merged into one. It is never longer than `tour`. */
  assemble(tour: Tour, link: Int32Array): Tour;

  // Graphs.
  /** Each point's cell, of so many compact ones of equal counts, drawn at random. A depot's is −1. */
  partition(cells: number): Int32Array;
  nearestNeighbours(count: number): Graph;
  /** Takes these for each node's nearest, which spares looking for them. */
  adoptNearest(graph: Graph): void;
  /** Before the first use of the surroundings: they are to hold only so many of a point's nearest. */
  shortenLists(nearest: number, inQuadrant: number): void;
  /** Each node's nearest, and its nearest in each direction. */
  surroundings(): Graph;
  /** The graph made undirected and connected, by the shortest edges between its components. */
  connect(neighbours: Graph): Graph;
  spanningTree(connected: Graph): SpanningTree;
  clearPool(): void;
  poolTour(tour: Tour): void;
  poolGraph(graph: Graph): void;
  /** The undirected graph of the edges pooled, with how often each was. */
  pooledEdges(): ValuedGraph;
  rankByFrequency(pooled: ValuedGraph): ValuedGraph;

  // The Held–Karp relaxation, on at least four nodes. Its graphs are undirected and have the fixed edges.
  beginAscent(graph: Graph, penalty: Float64Array, iterations: number): void;
  ascentPenalties(): Float64Array;
  /** The value of the 1-tree within the graph under those penalties. */
  ascentValue(): number;
  /** For an asymmetric problem: the penalties that prove the assignment bound. */
  beginAssignment(): void;
  assignmentPenalties(): Float64Array;
  /** The minimum 1-tree over all edges, in quadratic time. Its value is a lower bound. */
  beginOneTree(penalty: Float64Array): void;
  growOneTreeIn(graph: Graph, penalty: Float64Array): void;
  oneTreeValue(): number;
  /** Each node's `count` α-nearest by the latest 1-tree, in quadratic time. Fixed edges are left out. */
  beginAlpha(count: number): void;
  /** The same among its neighbours in a graph. With `isVoted`, they rank by α divided by the arc's value. */
  beginAlphaIn(graph: Graph, count: number, isVoted: boolean): void;
  alphaNearest(): ValuedGraph;

  // Local search. Each of its tasks works on the current tour.
  currentTour(): Tour;
  currentCost(): number;
  /** Sets the edges that descents may add, and the penalties for their costs. */
  useCandidates(graph: Graph, penalty: Float64Array): void;
  useSurroundings(): void;
  beginDescent(tour: Tour, neighbourhood: Neighbourhood): void;
  /**
   * After a descent: up to `count` double bridges among nodes `reach` steps apart, each followed by a descent and undone
   * if the tour is then longer. Gives how many fitted into one step.
   */
  kick(count: number, reach: number): number;
  beginPopmusic(): void;
  /** Starts a run of LKH on candidates and their α. A first trial follows `order` where it finds no candidate. */
  startRun(candidates: ValuedGraph, penalty: Float64Array, neighbourhood: Neighbourhood, order: Tour): void;
  /** A trial from a perturbed best tour. */
  beginTrial(): void;
  beginTrialFrom(tour: Tour): void;
  /** Merges a finished trial with the run's best tour by GPX and then by `absorb`. Gives the run's best cost. */
  mergeTrial(): number;
  bestOfRun(): Tour;

  // EAX.
  /** A directed population works on a full matrix of arcs, and passes each run of fixed edges in one direction. */
  startPopulation(isDirected: boolean): void;
  /** A local optimum on that matrix, from random insertion or else from random matching. */
  directedTour(inserts: boolean): Tour;
  addMember(tour: Tour): void;
  /** Each member mates with another. Children come from single AB-cycles, or from blocks of them. */
  beginGeneration(children: number, wantsBlocks: boolean): void;
  improvedMembers(): number;
  fittestTour(): Tour;
  fittestCost(): number;

  // Features.
  arcCosts(graph: Graph): Float64Array;
  /** The cost from each node to the one at this place in its list. */
  costsToRank(graph: Graph, rank: number): Float64Array;
  pairCosts(ends: Int32Array): Float64Array;
  tourEdgeCosts(tour: Tour): Float64Array;
  /** A walk over the neighbours, improved by 2-opt moves and moves of one city. */
  quickTour(neighbours: Graph, noise: number): Tour;
}
