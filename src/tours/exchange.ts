import type { LinkedTour } from "./linked-tour.js";
import { MAX_MOVE_EDGES, reversalPlan } from "./move-shapes.js";

/**
 * Removes the edges (t[0], t[1]), (t[2], t[3]), … and adds (t[1], t[2]), (t[3], t[4]), …, as one alternating cycle, or
 * as two when the first closes after `firstCycleEdges`. Gives false, and changes nothing, if that would not be a tour.
 */
export type Exchange = (t: Int32Array, edges: number, firstCycleEdges: number) => boolean;

export function createExchange({ position, precedes, flip }: LinkedTour): Exchange {
  const key = new Int32Array(MAX_MOVE_EDGES);
  const endOf = new Int32Array(2 * MAX_MOVE_EDGES);
  const nodeAt = new Int32Array(2 * MAX_MOVE_EDGES);
  const mate = new Int32Array(2 * MAX_MOVE_EDGES);

  return (t, edges, firstCycleEdges) => {
    for (let edge = 0; edge < edges; edge++) {
      const backwards = precedes(t[2 * edge], t[2 * edge + 1]) ? 0 : 1;
      key[edge] = position(t[2 * edge + backwards]);
      endOf[2 * edge] = backwards;
    }
    for (let edge = 0; edge < edges; edge++) {
      for (let other = 0; other < edges; other++) {
        if (key[other] < key[edge]) endOf[2 * edge] += 2;
        else if (key[other] === key[edge] && other !== edge) return false;
      }
      endOf[2 * edge + 1] = endOf[2 * edge] ^ 1;
    }
    for (let index = 1; index < 2 * edges; index += 2) {
      let next = index + 1;
      if (next === 2 * firstCycleEdges) next = 0;
      else if (next === 2 * edges) next = 2 * firstCycleEdges;
      mate[endOf[index]] = endOf[next];
      mate[endOf[next]] = endOf[index];
      nodeAt[endOf[index]] = t[index];
      nodeAt[endOf[next]] = t[next];
    }
    const plan = reversalPlan(mate, edges);
    if (!plan) return false;
    for (let index = 0; index < plan.length; index += 2) {
      let left = 2 * plan[index] + 1;
      let right = 2 * plan[index + 1] + 2;
      flip(nodeAt[left - 1], nodeAt[left], nodeAt[right], nodeAt[right + 1]);
      for (; left < right; left++, right--) {
        const node = nodeAt[left];
        nodeAt[left] = nodeAt[right];
        nodeAt[right] = node;
      }
    }
    return true;
  };
}
