import type { CandidateTable } from "./candidate-table.js";
import type { Exchange } from "./exchange.js";
import { type LinkedTour, LOCKED } from "./linked-tour.js";
import { hasLink } from "./links.js";
import { CHILDREN_PER_SHAPE, MAX_MOVE_EDGES, SHAPES } from "./move-shapes.js";

/** A split is followed up only if its smaller cycle is this short, which keeps a pass over the tour linear. */
const LONGEST_CYCLE = 500;

/**
 * Non-sequential moves (Helsgaun 2000): a 2- or 3-opt move that gains by splitting the tour in two cycles, and then a
 * 2- or 3-opt move that joins them, of five edges at most in all. The double bridge is the simplest.
 */
export function createNonSequentialMove(tour: LinkedTour, candidates: CandidateTable, exchange: Exchange) {
  const { size, link, linkCost, position, cost } = tour;
  const { start, node, arcCost } = candidates;
  const { child, cycles, firstCycle } = SHAPES;
  const t = new Int32Array(2 * MAX_MOVE_EDGES);
  // gain[k] is the gain with k edges removed, and gain[0] that of the move made.
  const gain = new Float64Array(MAX_MOVE_EDGES + 1);
  // How far from t2 the second and third removed edges start.
  const key = new Int32Array(3);
  let origin = 0;
  let direction = 1;
  let edgesMade = 0;

  function offset(at: number): number {
    const ahead = Math.imul(position(at) - origin, direction);
    return ahead + (size & (ahead >> 31));
  }

  const segmentOf = (at: number) => ((key[1] - offset(at)) >>> 31) + ((key[2] - offset(at)) >>> 31);

  /** Continues the joining move, which began at t[2 × split]. Its first added edge must leave the segments `inside`. */
  function join(split: number, removed: number, inside: number): boolean {
    const from = t[2 * removed - 1];
    for (let arc = start[from]; arc < start[from + 1]; arc++) {
      const joined = node[arc];
      const gainAdded = gain[removed] - arcCost[arc];
      if (gainAdded <= 0 || hasLink(link, from, joined) || (inside >> segmentOf(joined)) & 1) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        if (linkCost[slot] === LOCKED) continue;
        t[2 * removed] = joined;
        t[2 * removed + 1] = link[slot];
        gain[removed + 1] = gainAdded + linkCost[slot];
        gain[0] = gain[removed + 1] - cost(link[slot], t[2 * split]);
        edgesMade = removed + 1;
        if (gain[0] > 0 && exchange(t, edgesMade, split)) return true;
        if (edgesMade < MAX_MOVE_EDGES && join(split, removed + 1, 0)) return true;
      }
    }
    return false;
  }

  /** Tries to join the two cycles from each edge of the smaller one. */
  function rejoin(split: number, shape: number, splitGain: number): boolean {
    const firstEnd = Math.min(key[1], key[2]) + 1;
    const secondEnd = Math.max(key[1], key[2]) + 1;
    let inside = firstCycle[shape];
    const length = firstEnd + (inside & 2 ? secondEnd - firstEnd : 0) + (inside & 4 ? size - secondEnd : 0);
    if (Math.min(length, size - length) > LONGEST_CYCLE) return false;
    if (2 * length > size) inside ^= 7;
    for (let edge = 0; edge < split; edge++) {
      const forwards = edge === 0 || offset(t[2 * edge]) < offset(t[2 * edge + 1]) ? 1 : 0;
      let previous = t[2 * edge + 1 - forwards];
      let at = t[2 * edge + forwards];
      const segment = segmentOf(at);
      if (((inside >> segment) & 1) === 0) continue;
      for (;;) {
        const slot = link[2 * at] === previous ? 2 * at + 1 : 2 * at;
        previous = at;
        at = link[slot];
        if (segmentOf(at) !== segment) break;
        if (linkCost[slot] === LOCKED) continue;
        gain[split + 1] = splitGain + linkCost[slot];
        t[2 * split] = previous;
        t[2 * split + 1] = at;
        if (join(split, split + 1, inside)) return true;
      }
    }
    return false;
  }

  function split(removed: number, shape: number): boolean {
    const from = t[2 * removed - 1];
    for (let arc = start[from]; arc < start[from + 1]; arc++) {
      const joined = node[arc];
      const gainAdded = gain[removed] - arcCost[arc];
      if (gainAdded <= 0 || hasLink(link, from, joined)) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        const freed = link[slot];
        const step = offset(freed) - offset(joined);
        if (linkCost[slot] === LOCKED || (step !== 1 && step !== -1)) continue;
        const later = step >>> 31;
        key[2] = size - 1;
        key[removed] = offset(joined) - later;
        if (key[1] === key[2]) continue;
        const next = child[shape * CHILDREN_PER_SHAPE + (removed === 2 && key[1] < key[2] ? 2 : 0) + later];
        const gainRemoved = gainAdded + linkCost[slot];
        const splitGain = gainRemoved - cost(freed, t[0]);
        t[2 * removed] = joined;
        t[2 * removed + 1] = freed;
        const splitsWell = cycles[next] === 2 && splitGain > 0 && freed !== t[0] && !hasLink(link, freed, t[0]);
        if (splitsWell && rejoin(removed + 1, next, splitGain)) return true;
        gain[removed + 1] = gainRemoved;
        if (removed === 1 && split(2, next)) return true;
      }
    }
    return false;
  }

  return {
    /** The nodes of the move made. */
    t,
    edges: (): number => edgesMade,

    /** Makes the first improving move that removes the edge in this slot of `link`, and gives its gain, or else 0. */
    improve(slot: number): number {
      t[0] = slot >> 1;
      t[1] = link[slot];
      origin = position(t[1]);
      direction = tour.precedes(t[0], t[1]) ? 1 : -1;
      gain[1] = linkCost[slot];
      return split(1, 0) ? gain[0] : 0;
    },
  };
}
