import type { Random } from "../core/random.js";
import { Shortlist } from "../core/shortlist.js";
import type { Graph } from "../instances/graph.js";
import { nearestNeighbours } from "../instances/neighbours.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { type Optimiser, THREE_OPT } from "../tours/optimiser.js";
import { keepFixedEdges } from "../tours/walk.js";

const SAMPLE_SIZE = 10;
const PATH_LENGTH = SAMPLE_SIZE * SAMPLE_SIZE;
const PATH_NEIGHBOURS = 5;
/** A node's neighbours within its path are nearly always among this many overall. */
const LISTED_NEIGHBOURS = 16;

/**
 * POPMUSIC tours (Taillard and Helsgaun 2019): nodes are clustered, recursively, around a short tour through a random
 * sample of them, and then sub-paths of 100 nodes are optimised by 3-opt, each with neighbours of its own. The tours are
 * mediocre but varied, above all in their long edges. Gives a function that draws one, using up the optimiser's state.
 */
export function createPopmusic(problem: Problem, optimiser: Optimiser): (random: Random) => Int32Array {
  const { size } = problem;
  const cost = costFunction(problem);
  const neighbours = nearestNeighbours(problem, LISTED_NEIGHBOURS);
  const pathOf = new Int32Array(size);
  const local: Graph = { start: new Int32Array(size + 1), node: new Int32Array(size * PATH_NEIGHBOURS) };
  const nearest = new Shortlist(PATH_NEIGHBOURS);

  /** 2-opt on a short path between two outside nodes. */
  function untangle(path: Int32Array, before: number, after: number): void {
    for (let improved = true; improved; ) {
      improved = false;
      for (let first = 0; first < path.length; first++) {
        for (let last = first + 1; last < path.length; last++) {
          const a = first > 0 ? path[first - 1] : before;
          const d = last + 1 < path.length ? path[last + 1] : after;
          if (cost(a, path[last]) + cost(path[first], d) >= cost(a, path[first]) + cost(path[last], d)) continue;
          path.subarray(first, last + 1).reverse();
          improved = true;
        }
      }
    }
  }

  /** Orders the nodes at from … to − 1 by clusters, and lists where each final cluster starts. */
  function cluster(order: Int32Array, from: number, to: number, cuts: number[], random: Random): void {
    const nodes = order.subarray(from, to);
    if (nodes.length <= PATH_LENGTH) {
      cuts.push(from);
      return;
    }
    const sample = nodes.slice(0, SAMPLE_SIZE);
    untangle(sample, order[(from + size - 1) % size], order[to % size]);
    const clusters = Array.from(sample, (centre) => [centre]);
    for (let index = SAMPLE_SIZE; index < nodes.length; index++) {
      // A random first centre spreads ties, or equal points would all fall in one cluster.
      let home = random.int(SAMPLE_SIZE);
      let least = cost(nodes[index], sample[home]);
      for (let centre = 0; centre < SAMPLE_SIZE; centre++) {
        const distance = cost(nodes[index], sample[centre]);
        if (distance >= least || sample[centre] === problem.depot) continue;
        least = distance;
        home = centre;
      }
      clusters[home].push(nodes[index]);
    }
    let end = 0;
    for (const members of clusters) {
      nodes.set(members, end);
      end += members.length;
    }
    end = from;
    for (const { length } of clusters) {
      cluster(order, end, end + length, cuts, random);
      end += length;
    }
  }

  /** Optimises all the paths that start at `cuts` in one descent, by giving each node neighbours in its own path only. */
  function optimisePaths(order: Int32Array, cuts: number[]): Int32Array {
    for (let path = 0; path + 1 < cuts.length; path++) {
      for (let index = cuts[path]; index < cuts[path + 1]; index++) pathOf[order[index]] = path;
    }
    for (let a = 0, arcs = 0; a < size; local.start[++a] = arcs) {
      const path = pathOf[a];
      const full = arcs + PATH_NEIGHBOURS;
      for (let arc = neighbours.start[a]; arc < neighbours.start[a + 1] && arcs < full; arc++) {
        if (pathOf[neighbours.node[arc]] === path) local.node[arcs++] = neighbours.node[arc];
      }
      if (arcs === full) continue;
      nearest.clear();
      for (let index = cuts[path]; index < cuts[path + 1]; index++) {
        if (order[index] !== a) nearest.offer(order[index], cost(a, order[index]));
      }
      arcs = local.start[a];
      for (let rank = 0; rank < nearest.count; rank++) local.node[arcs++] = nearest.items[rank];
    }
    optimiser.useCandidates(local);
    return optimiser.optimise(keepFixedEdges(problem, order), THREE_OPT);
  }

  return (random) => {
    const order = random.permutation(size);
    const clusterCuts: number[] = [];
    cluster(order, 0, size, clusterCuts, random);
    let tour = optimisePaths(order, [...clusterCuts, size]);
    const evenCuts = Array.from({ length: Math.ceil(size / PATH_LENGTH) }, (_, path) => path * PATH_LENGTH);
    for (const shift of [random.int(size), PATH_LENGTH / 2]) {
      const shifted = new Int32Array(size);
      shifted.set(tour.subarray(shift % size));
      shifted.set(tour.subarray(0, shift % size), size - (shift % size));
      tour = optimisePaths(shifted, [...evenCuts, size]);
    }
    return tour;
  };
}
