import { costFunction, type Problem } from "../instances/problem.js";
import { createArrayOrder } from "./array-order.js";
import { createBlockOrder } from "./block-order.js";
import { isFixed } from "./fixed-edges.js";
import { writeLinks } from "./links.js";

/** From this size on, cheaper reversals outweigh the block order's dearer lookups. */
const BLOCK_ORDER_FROM = 4000;

/** Stands in for the cost of an edge that may not be removed: no gain can come of removing it. */
export const LOCKED = Number.NEGATIVE_INFINITY;

export type LinkedTour = ReturnType<typeof createLinkedTour>;

/**
 * The tour that local search works on. A node's two neighbours lie in `link` in no particular order, with their costs
 * in `linkCost`, so a flip changes four slots; which way round they are is read from `position`. Costs are penalised:
 * c(a, b) + π(a) + π(b). Flips are journalled until `commit`.
 */
export function createLinkedTour(problem: Problem) {
  const { size } = problem;
  const plainCost = costFunction(problem);
  const { load, position, reverse } = (size < BLOCK_ORDER_FROM ? createArrayOrder : createBlockOrder)(size);
  const link = new Int32Array(2 * size);
  const linkCost = new Float64Array(2 * size);
  const penalty = new Float64Array(size);
  let journal = new Int32Array(1024);
  let journalled = 0;

  const cost = (a: number, b: number) => plainCost(a, b) + penalty[a] + penalty[b];
  const slotOf = (a: number, b: number) => (link[2 * a] === b ? 2 * a : 2 * a + 1);

  /** Whether `b`, a neighbour of `a`, comes after it. */
  function precedes(a: number, b: number): boolean {
    const ahead = position(b) - position(a);
    return ahead === 1 || ahead === 1 - size;
  }

  function relink(a: number, oldOfA: number, b: number, oldOfB: number): void {
    const slotA = slotOf(a, oldOfA);
    const slotB = slotOf(b, oldOfB);
    link[slotA] = b;
    link[slotB] = a;
    linkCost[slotA] = linkCost[slotB] = cost(a, b);
  }

  function swapEdges(a: number, b: number, c: number, d: number): void {
    if (precedes(a, b)) reverse(position(b), position(c));
    else reverse(position(c), position(b));
    relink(a, b, c, d);
    relink(b, a, d, c);
  }

  return {
    size,
    link,
    linkCost,
    penalty,
    cost,
    position,
    precedes,
    slotOf,

    load(tour: Int32Array): void {
      load(tour);
      writeLinks(tour, link);
      for (let a = 0; a < size; a++) {
        const b = link[2 * a + 1];
        linkCost[2 * a + 1] = linkCost[2 * b] = isFixed(problem, a, b) ? LOCKED : cost(a, b);
      }
      journalled = 0;
    },

    /** The 2-opt move that turns a b … c d into a c … b d, in either direction. */
    flip(a: number, b: number, c: number, d: number): void {
      if (b === c || a === d) return;
      swapEdges(a, b, c, d);
      if (journalled === journal.length) {
        const longer = new Int32Array(2 * journalled);
        longer.set(journal);
        journal = longer;
      }
      journal[journalled++] = a;
      journal[journalled++] = c;
      journal[journalled++] = b;
      journal[journalled++] = d;
    },

    mark: (): number => journalled,

    undoTo(mark: number): void {
      for (; journalled > mark; journalled -= 4) {
        swapEdges(journal[journalled - 4], journal[journalled - 3], journal[journalled - 2], journal[journalled - 1]);
      }
    },

    commit(): void {
      journalled = 0;
    },

    lock(a: number, b: number): void {
      linkCost[slotOf(a, b)] = linkCost[slotOf(b, a)] = LOCKED;
    },

    unlock(a: number, b: number): void {
      linkCost[slotOf(a, b)] = linkCost[slotOf(b, a)] = cost(a, b);
    },
  };
}
