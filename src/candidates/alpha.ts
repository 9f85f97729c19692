import { Shortlist } from "../core/shortlist.js";
import type { Graph } from "../instances/graph.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { isFixed } from "../tours/fixed-edges.js";
import { createOneTrees, type OneTree } from "./one-tree.js";
import { connectedGraph } from "./spanning-tree.js";

/** Candidate lists, best first. α is how much longer the minimum 1-tree gets when it must hold the arc's edge. */
export interface AlphaGraph extends Graph {
  alpha: Float64Array;
}

/** Offers the neighbours b of `a`, each with the dearest tree edge on the path to it and a divisor for its rank. */
type Neighbours = (a: number, offer: (b: number, dearest: number, votes?: number) => void) => void;

/** Far below the step between two values of α: among equals, the cheaper edge goes first. */
const TIE_BREAK = 2 ** -30;

function rankByAlpha(problem: Problem, tree: OneTree, count: number, neighbours: Neighbours): AlphaGraph {
  const { size } = problem;
  const { penalty, secondCost } = tree;
  const special = size - 1;
  const cost = costFunction(problem);
  const best = new Shortlist(count);
  const alphaTo = new Float64Array(size);
  const start = new Int32Array(size + 1);
  const node = new Int32Array(size * count);
  const alpha = new Float64Array(size * count);
  let a = 0;
  const offer = (b: number, dearest: number, votes = 1) => {
    const plain = cost(a, b);
    const displaced = a === special || b === special ? secondCost : dearest;
    const nearness = Math.max(0, plain + penalty[a] + penalty[b] - displaced);
    if (nearness / votes > best.limit || plain === problem.forbiddenCost || isFixed(problem, a, b)) return;
    alphaTo[b] = nearness;
    best.offer(b, nearness / votes + plain * TIE_BREAK);
  };
  for (let arcs = 0; a < size; start[++a] = arcs) {
    best.clear();
    if (a === special) for (let b = 0; b < special; b++) offer(b, 0);
    else {
      neighbours(a, offer);
      offer(special, 0);
    }
    for (let rank = 0; rank < best.count; rank++) {
      node[arcs] = best.items[rank];
      alpha[arcs++] = alphaTo[best.items[rank]];
    }
  }
  return { start, node: node.subarray(0, start[size]), alpha: alpha.subarray(0, start[size]) };
}

/** Each node's place in Prim's order, and the tree's costs in that order. */
function primOrder({ order, cost }: OneTree): { place: Int32Array; costAt: Float64Array } {
  const place = new Int32Array(order.length);
  for (let index = 0; index < order.length; index++) place[order[index]] = index;
  return { place, costAt: cost.map((_, index) => cost[order[index]]) };
}

/** Each node's `count` α-nearest among all nodes, in quadratic time. Fixed edges are left out. */
export function alphaNearest(problem: Problem, tree: OneTree, count: number): AlphaGraph {
  const { order } = tree;
  const { place, costAt } = primOrder(tree);
  return rankByAlpha(problem, tree, count, (a, offer) => {
    for (let index = place[a] + 1, dearest = Number.NEGATIVE_INFINITY; index < order.length; index++) {
      if (costAt[index] > dearest) dearest = costAt[index];
      offer(order[index], dearest);
    }
    for (let index = place[a], dearest = Number.NEGATIVE_INFINITY; index > 0; index--) {
      if (costAt[index] > dearest) dearest = costAt[index];
      offer(order[index - 1], dearest);
    }
  });
}

/**
 * Each node's `count` α-nearest among its neighbours in `graph`, or with `votes` for each arc, those of the least α a
 * vote. Fixed edges are left out.
 */
export function alphaNearestIn(
  problem: Problem,
  tree: OneTree,
  graph: Graph,
  count: number,
  votes?: Int32Array,
): AlphaGraph {
  const { place, costAt } = primOrder(tree);
  // largest[level][index] is the largest of the 2^level costs from index on.
  const largest = [costAt];
  for (let width = 1; 2 * width <= costAt.length; width *= 2) {
    const below = largest[largest.length - 1];
    const above = new Float64Array(below.length - width);
    for (let index = 0; index < above.length; index++) above[index] = Math.max(below[index], below[index + width]);
    largest.push(above);
  }
  return rankByAlpha(problem, tree, count, (a, offer) => {
    for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
      const b = graph.node[arc];
      if (b === place.length) continue;
      const low = Math.min(place[a], place[b]) + 1;
      const high = Math.max(place[a], place[b]) + 1;
      const level = 31 - Math.clz32(high - low);
      offer(b, Math.max(largest[level][low], largest[level][high - (1 << level)]), votes?.[arc]);
    }
  });
}

/** α-nearness among near neighbours, with no ascent. */
export function cheapAlphaNeighbours(problem: Problem, neighbours: Graph, count: number): Graph {
  if (problem.size < 4) return neighbours;
  const graph = connectedGraph(problem, neighbours);
  return alphaNearestIn(problem, createOneTrees(problem, graph)(new Float64Array(problem.size)), graph, count);
}
