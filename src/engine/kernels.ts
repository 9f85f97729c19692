// The exports of src/kernels that work on a problem. Only this folder calls them, through `Engine` and its handles.
import type { Graph } from "../instances/graph.js";
import type { Readers } from "./instantiate.js";
import type { Argument, Neighbourhood, SpanningTree, ValuedGraph } from "./memory.js";

type Tour = Int32Array;

/** A `begin…` function sets the task, which replaces any other and is then done in steps by `advance`. */
export interface ProblemKernels {
  // state.ts
  setProblem(...values: Argument[]): void;
  reseed(seed: number): void;
  advance(): number;
  effort(): number;
  spent(): number;

  // tours.ts
  adoptNearest(graph: Graph): void;
  shortenLists(nearest: number, inQuadrant: number): void;
  beginNearLists(): void;
  beginSurroundings(): void;
  surroundings(): Graph;
  beginNearest(count: number): void;
  foundNearest(): Graph;
  tourCost(tour: Tour): number;
  spaceFillingTour(): Tour;
  greedyTour(): Tour;
  boruvkaTour(isShuffled: boolean): Tour;
  randomTour(): Tour;
  neighbourWalk(noise: number): Tour;
  exactTour(): Tour;
  partitionCrossover(a: Tour, b: Tour): Tour;
  absorb(tour: Tour, donor: Tour): Tour;
  assemble(tour: Tour, link: Int32Array): Tour;
  partition(cells: number): Int32Array;

  // candidates.ts
  clearPool(): void;
  poolTour(tour: Tour): void;
  poolGraph(graph: Graph): void;
  pooledEdges(): ValuedGraph;
  pooledByFrequency(): ValuedGraph;
  beginAssignment(): void;
  assignmentPenalties(): Float64Array;
  assignedSuccessors(): Int32Array;
  beginAscent(graph: Graph, penalty: Float64Array, iterations: number, stepFactor: number): void;
  ascentPenalties(): Float64Array;
  ascentValue(): number;
  beginOneTree(penalty: Float64Array): void;
  growOneTreeIn(graph: Graph, penalty: Float64Array): void;
  oneTreeValue(): number;
  beginAlpha(count: number): void;
  beginAlphaIn(graph: Graph, count: number, isVoted: boolean): void;
  alphaNearest(): ValuedGraph;

  // search.ts
  useCandidates(graph: Graph, penalty: Float64Array): void;
  useSurroundings(): void;
  beginDescent(tour: Tour, neighbourhood: Neighbourhood): void;
  beginPopmusic(): void;
  kick(count: number, reach: number): number;
  currentTour(): Tour;
  currentCost(): number;
  startRun(candidates: ValuedGraph, penalty: Float64Array, neighbourhood: Neighbourhood, order: Tour): void;
  beginTrial(): void;
  beginTrialFrom(tour: Tour): void;
  mergeTrial(): number;
  bestOfRun(): Tour;

  // population.ts
  beginArcs(penalty: Float64Array, lowerings: number): void;
  directedTour(inserts: boolean): Tour;
  startPopulation(isDirected: boolean): void;
  addMember(tour: Tour): void;
  beginGeneration(children: number, wantsBlocks: boolean): void;
  improvedMembers(): number;
  fittestTour(): Tour;
  fittestCost(): number;

  // features.ts
  connect(neighbours: Graph): Graph;
  spanningTree(connected: Graph): SpanningTree;
  arcCosts(graph: Graph): Float64Array;
  costsToRank(graph: Graph, rank: number): Float64Array;
  pairCosts(ends: Int32Array): Float64Array;
  tourEdgeCosts(tour: Tour): Float64Array;
  quickTour(neighbours: Graph, noise: number): Tour;
  quickRoute(noise: number): Int32Array;
}

export const READERS: Readers<ProblemKernels> = {
  spaceFillingTour: "ints",
  greedyTour: "ints",
  boruvkaTour: "ints",
  partition: "ints",
  randomTour: "ints",
  directedTour: "ints",
  neighbourWalk: "ints",
  exactTour: "ints",
  partitionCrossover: "ints",
  absorb: "ints",
  assemble: "ints",
  currentTour: "ints",
  bestOfRun: "ints",
  fittestTour: "ints",
  quickTour: "ints",
  quickRoute: "ints",
  assignedSuccessors: "ints",
  ascentPenalties: "floats",
  assignmentPenalties: "floats",
  arcCosts: "floats",
  costsToRank: "floats",
  pairCosts: "floats",
  tourEdgeCosts: "floats",
  foundNearest: "graph",
  surroundings: "graph",
  connect: "graph",
  pooledEdges: "graph",
  pooledByFrequency: "graph",
  alphaNearest: "graph",
  spanningTree: "tree",
};
