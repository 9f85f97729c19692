import type { Graph } from "../../instances/graph.js";
import { costFunction, type Problem } from "../../instances/problem.js";
import type { AbCycles } from "./ab-cycles.js";
import { EdgeChanges } from "./edge-changes.js";
import type { Individual } from "./individual.js";
import { createSubtours } from "./subtours.js";

const NO_LINK = -1;
/** Up to this size, a subtour cannot hold all the neighbours of its nodes. */
const SMALL_SUBTOUR = 8;
/** The reach of the nodes in the subtour being merged: one test then rules out both them and the nodes too far away. */
const INSIDE = Number.NEGATIVE_INFINITY;

/**
 * Builds the children of EAX: an E-set of AB-cycles swaps its edges of A for those of B, and the subtours that this
 * leaves are merged, smallest first, by the cheapest 2-opt move to a near neighbour. A child is made in its parent's
 * own links and then undone, so its cost is that of its changes.
 */
export function createChildBuilder(problem: Problem, neighbours: Graph, cycles: AbCycles) {
  const { size } = problem;
  const cost = costFunction(problem);
  const { start, node } = neighbours;
  const arcCost = new Float64Array(node.length);
  for (let a = 0; a < size; a++) for (let arc = start[a]; arc < start[a + 1]; arc++) arcCost[arc] = cost(a, node[arc]);
  const changes = new EdgeChanges(size);
  const { removed, added } = changes;
  const subtours = createSubtours(size);
  const members = new Int32Array(size);
  const ownReach = new Float64Array(size);
  // The slots that the child has overwritten, with their old contents.
  const savedSlot = new Int32Array(8 * size);
  const savedLink = new Int32Array(8 * size);
  const savedCost = new Float64Array(8 * size);
  let saved = 0;
  // The best merge so far removes (v, v′) and (w, w′), adds (v, w) and (v′, w′), and costs mergeCost[0].
  const merge = new Int32Array(4);
  const mergeCost = new Float64Array(1);
  const slack = new Float64Array(1);

  function replace(parent: Individual, at: number, old: number, to: number): void {
    const { link, linkCost } = parent;
    const slot = link[2 * at] === old ? 2 * at : 2 * at + 1;
    savedSlot[saved] = slot;
    savedLink[saved] = old;
    savedCost[saved++] = linkCost[slot];
    link[slot] = to;
    if (to === NO_LINK) return;
    linkCost[slot] = cost(at, to);
    parent.measureReach(at);
  }

  function applyChanges(parent: Individual, { removed, added }: EdgeChanges): void {
    for (let end = 0; end < 2 * removed.count; end++)
      replace(parent, removed.pairs[end], removed.pairs[end ^ 1], NO_LINK);
    for (let end = 0; end < 2 * added.count; end++) replace(parent, added.pairs[end], NO_LINK, added.pairs[end ^ 1]);
  }

  function tryMerge(link: Int32Array, linkCost: Float64Array, v: number, w: number, joining: number): void {
    for (let own = 2 * v; own < 2 * v + 2; own++) {
      for (let other = 2 * w; other < 2 * w + 2; other++) {
        const partial = joining - linkCost[own] - linkCost[other];
        if (partial + joining >= mergeCost[0]) continue;
        const total = partial + cost(link[own], link[other]);
        if (total >= mergeCost[0]) continue;
        mergeCost[0] = total;
        merge[0] = v;
        merge[1] = link[own];
        merge[2] = w;
        merge[3] = link[other];
      }
    }
  }

  /**
   * Looks for the cheapest merge of a subtour that keeps the child within its slack. A merge is met from both of its added
   * edges, so each may assume that it is the shorter: twice its cost, less the edges at its ends, is then a bound.
   */
  function findMerge(parent: Individual, subtour: number): boolean {
    const { link, linkCost, reach } = parent;
    const count = subtours.list(parent, subtour, members);
    for (let index = 0; index < count; index++) {
      ownReach[index] = reach[members[index]];
      reach[members[index]] = INSIDE;
    }
    mergeCost[0] = changes.gain + slack[0];
    // A whole cluster has no near neighbour outside, but some removed edge always leads out of it.
    for (let end = 0; count > SMALL_SUBTOUR && end < 2 * removed.count; end++) {
      const v = removed.pairs[end];
      const w = removed.pairs[end ^ 1];
      if (reach[v] === INSIDE && reach[w] !== INSIDE) tryMerge(link, linkCost, v, w, cost(v, w));
    }
    for (let index = 0; index < count; index++) {
      const v = members[index];
      const limit = mergeCost[0] + ownReach[index];
      for (let arc = start[v], end = start[v + 1]; arc < end; arc++) {
        if (2 * arcCost[arc] - reach[node[arc]] < limit) tryMerge(link, linkCost, v, node[arc], arcCost[arc]);
      }
    }
    for (let index = 0; index < count; index++) reach[members[index]] = ownReach[index];
    return mergeCost[0] < changes.gain + slack[0];
  }

  function applyMerge(parent: Individual): void {
    for (let end = 0; end < 4; end++) replace(parent, merge[end], merge[end ^ 1], merge[end ^ 2]);
    for (let pair = 0; pair < 2; pair++) {
      if (!added.drop(merge[2 * pair], merge[2 * pair + 1])) removed.push(merge[2 * pair], merge[2 * pair + 1]);
      if (!removed.drop(merge[pair], merge[pair + 2])) added.push(merge[pair], merge[pair + 2]);
    }
    changes.gain -= mergeCost[0];
  }

  function mergeSubtours(parent: Individual): boolean {
    const { link, linkCost, position } = parent;
    saved = 0;
    applyChanges(parent, changes);
    while (subtours.count() > 1) {
      const smallest = subtours.smallest();
      if (!findMerge(parent, smallest)) break;
      applyMerge(parent);
      subtours.join(smallest, subtours.at(position[merge[2]]));
    }
    while (saved-- > 0) {
      link[savedSlot[saved]] = savedLink[saved];
      linkCost[savedSlot[saved]] = savedCost[saved];
      parent.measureReach(savedSlot[saved] >> 1);
    }
    return subtours.count() === 1;
  }

  return {
    changes,

    /**
     * Builds in `changes` the child of the first `count` cycles of `eSet`, and says whether it beats its parent. Merging
     * seldom gains, so a child is given up once it is behind by more than a mean edge.
     */
    build(parent: Individual, eSet: Int32Array, count: number): boolean {
      let gain = 0;
      removed.count = added.count = 0;
      for (let member = 0; member < count; member++) {
        const first = cycles.start[eSet[member]];
        const end = cycles.start[eSet[member] + 1];
        for (let index = first, before = cycles.node[end - 1]; index < end; index += 2) {
          const a = cycles.node[index];
          const b = cycles.node[index + 1];
          removed.push(a, b);
          added.push(before, a);
          gain += cost(a, b) - cost(before, a);
          before = b;
        }
      }
      slack[0] = Math.abs(parent.cost) / size;
      if (gain + slack[0] <= 0) return false;
      changes.gain = gain;
      subtours.build(parent, removed, added);
      return (subtours.count() === 1 || mergeSubtours(parent)) && changes.gain > 0;
    },

    /** Turns the parent into one of its children. */
    adopt(parent: Individual, child: EdgeChanges): void {
      saved = 0;
      applyChanges(parent, child);
      parent.cost -= child.gain;
      parent.renumber();
    },
  };
}
