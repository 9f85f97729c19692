import type { Candidates } from "../../candidates/sets.js";
import type { Random } from "../../core/random.js";
import type { Graph } from "../../instances/graph.js";
import { type Problem, tourCost } from "../../instances/problem.js";
import { hashLinks, hasLink, writeLinks } from "../../tours/links.js";
import { LIN_KERNIGHAN, type Optimiser } from "../../tours/optimiser.js";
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

export interface Trial {
  /** The best tour of the run so far. */
  tour: Int32Array;
  cost: number;
}

/**
 * Gives a function that starts a run of LKH (Helsgaun 2000 and 2009): an endless series of trials, each a
 * Lin–Kernighan descent from a perturbed best tour, merged with that tour. The run's first trial starts from `initial`,
 * or else from a walk over the candidates that falls back on `order`. A run needs the optimiser to itself.
 */
export function createLkhRuns(
  problem: Problem,
  optimiser: Optimiser,
  neighbourhood = LIN_KERNIGHAN,
  merge = createPartitionCrossover(problem),
) {
  /** Descends to a local optimum, unless it meets one that is known. */
  function descend(from: Int32Array, known: Set<number>): Int32Array {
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

  return function* run(
    candidates: Candidates,
    order: Int32Array,
    random: Random,
    initial?: Int32Array,
  ): Generator<Trial, never> {
    const known = new Set<number>();
    let bestLink: Int32Array = new Int32Array(2 * problem.size).fill(-1);
    optimiser.useCandidates(candidates.graph, candidates.penalty);
    let tour = descend(initial ?? trialStart(problem, candidates, order, bestLink, random), known);
    for (let cost = tourCost(problem, tour), secondLink: Int32Array | undefined; ; secondLink = bestLink) {
      const best = { tour, cost };
      bestLink = writeLinks(tour);
      const graph = withEdgesInFront(candidates.graph, secondLink ? [bestLink, secondLink] : [bestLink]);
      optimiser.useCandidates(graph, candidates.penalty);
      optimiser.trust(tour);
      while (cost >= best.cost) {
        yield best;
        tour = merge(descend(trialStart(problem, candidates, best.tour, bestLink, random), known), best.tour);
        cost = tourCost(problem, tour);
      }
    }
  };
}
