import type { Candidates } from "../../candidates/sets.js";
import type { Random } from "../../core/random.js";
import type { Graph } from "../../instances/graph.js";
import { type Problem, tourCost } from "../../instances/problem.js";
import { hashLinks, hasLink, writeLinks } from "../../tours/links.js";
import type { Neighbourhood, Optimiser } from "../../tours/optimiser.js";
import { createPartitionCrossover } from "../../tours/partition-crossover.js";
import { walk } from "../../tours/walk.js";

/** The candidates, with each node's edges in the given tours ahead of them. */
function withEdgesInFront({ start, node }: Graph, links: Int32Array[]): Graph {
  const size = start.length - 1;
  const merged = { start: new Int32Array(size + 1), node: new Int32Array(node.length + 2 * size * links.length) };
  const listedFor = new Int32Array(size).fill(-1);
  let arcs = 0;
  const add = (a: number, b: number) => {
    if (listedFor[b] !== a) merged.node[arcs++] = b;
    listedFor[b] = a;
  };
  for (let a = 0; a < size; merged.start[++a] = arcs) {
    for (const link of links) {
      add(a, link[2 * a]);
      add(a, link[2 * a + 1]);
    }
    for (let arc = start[a]; arc < start[a + 1]; arc++) add(a, node[arc]);
  }
  return merged;
}

/** A random walk over the best tour's edges of α = 0, else over candidates, else on along the best tour. */
function trialStart(problem: Problem, candidates: Candidates, best: Int32Array, bestLink: Int32Array, random: Random) {
  const { alpha } = candidates;
  const { start, node } = candidates.graph;
  return walk(problem, best, random.int(problem.size), (from, open) => {
    let chosen = -1;
    let favoured = false;
    for (let arc = start[from], equals = 0; arc < start[from + 1]; arc++) {
      if (open[node[arc]] === 0) continue;
      // Where a set has no α, its two most frequent edges stand in for those of α = 0.
      const favours = (alpha ? alpha[arc] === 0 : arc < start[from] + 2) && hasLink(bestLink, from, node[arc]);
      if (favoured && !favours) continue;
      equals = favours === favoured ? equals + 1 : 1;
      favoured = favours;
      if (equals === 1 || random.int(equals) === 0) chosen = node[arc];
    }
    return chosen;
  });
}

/** What a trial costs besides k-opt search, in last stages of that search, fitted to their times. */
const trialEffort = (size: number) => 5 * size;

export interface Trial {
  /** The best tour of the run so far. */
  tour: Int32Array;
  cost: number;
  /** Of the run so far: a measure of time that needs no clock. */
  effort: number;
}

export interface RunSettings {
  candidates: Candidates;
  neighbourhood: Neighbourhood;
  /** Where the first trial starts. Without it, from a walk over the candidates. */
  initial?: Int32Array;
}

/**
 * Gives a function that starts a run of LKH (Helsgaun 2000 and 2009): an endless series of trials, each a
 * Lin–Kernighan descent from a perturbed best tour, merged with that tour. A first walk that finds no candidate falls
 * back on `order`. A run needs the optimiser to itself.
 */
export function createLkhRuns(
  problem: Problem,
  optimiser: Optimiser,
  order: Int32Array,
  merge = createPartitionCrossover(problem),
) {
  /** Descends to a local optimum, unless it meets one that is known. */
  function descend(from: Int32Array, neighbourhood: Neighbourhood, known: Set<number>): Int32Array {
    optimiser.load(from);
    do {
      optimiser.descend(neighbourhood);
      optimiser.tour.commit();
      const hash = hashLinks(optimiser.tour.link);
      if (known.has(hash)) break;
      known.add(hash);
    } while (optimiser.bridge() > 0);
    return optimiser.read();
  }

  return function* run({ candidates, neighbourhood, initial }: RunSettings, random: Random): Generator<Trial, never> {
    const known = new Set<number>();
    const before = optimiser.effort();
    let trials = 0;
    let bestLink: Int32Array = new Int32Array(2 * problem.size).fill(-1);
    optimiser.useCandidates(candidates.graph, candidates.penalty);
    let tour = descend(initial ?? trialStart(problem, candidates, order, bestLink, random), neighbourhood, known);
    for (let cost = tourCost(problem, tour), secondLink: Int32Array | undefined; ; secondLink = bestLink) {
      const best = { tour, cost };
      bestLink = writeLinks(tour);
      const graph = withEdgesInFront(candidates.graph, secondLink ? [bestLink, secondLink] : [bestLink]);
      optimiser.useCandidates(graph, candidates.penalty);
      optimiser.trust(tour);
      while (cost >= best.cost) {
        yield { ...best, effort: optimiser.effort() - before + ++trials * trialEffort(problem.size) };
        const start = trialStart(problem, candidates, best.tour, bestLink, random);
        tour = merge(descend(start, neighbourhood, known), best.tour);
        cost = tourCost(problem, tour);
      }
    }
  };
}
