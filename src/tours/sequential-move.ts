import type { CandidateTable } from "./candidate-table.js";
import { type LinkedTour, LOCKED } from "./linked-tour.js";
import { CHILDREN_PER_SHAPE, MAX_MOVE_EDGES, SHAPES } from "./move-shapes.js";

export type SequentialMove = ReturnType<typeof createSequentialMove>;

/**
 * The search for one sequential move of up to five edges (Helsgaun 2000). From a tour edge (t1, t2), it adds a
 * candidate edge (t2, t3), removes a tour edge (t3, t4), and so on while the gain stays positive. The stages on the way
 * need not close to a tour. It stops at the first move that improves; failing that it keeps the full-depth move that
 * closes to a tour with the most gain before closing. It changes nothing in the tour.
 */
export function createSequentialMove(tour: LinkedTour, candidates: CandidateTable) {
  const { size, link, linkCost, penalty, position, cost } = tour;
  const { start, node, arcCost, leastFrom } = candidates;
  const { child, cycles } = SHAPES;
  const path = new Int32Array(2 * MAX_MOVE_EDGES);
  const t = new Int32Array(2 * MAX_MOVE_EDGES);
  // Gains live in an array, because V8 boxes a double that is passed to a call or kept in a closure's variable.
  // gain[k] is the gain with k edges removed, and gain[0] that of the move in `t`.
  const gain = new Float64Array(MAX_MOVE_EDGES + 1);
  // How far from t2 each removed edge starts.
  const key = new Int32Array(MAX_MOVE_EDGES);
  // The costs of closing edges, good for as long as t1 stays the same.
  const closingCost = new Float64Array(size);
  const closingTo = new Int32Array(size).fill(-1);
  const barred = new Uint8Array(2 * size);
  let origin = 0;
  let direction = 1;
  let depth = MAX_MOVE_EDGES;
  let edgesFound = 0;
  const lastStages = new Float64Array(1);

  function priceClosing(last: number): void {
    closingTo[last] = path[0];
    closingCost[last] = cost(last, path[0]);
  }

  function offset(at: number): number {
    const ahead = Math.imul(position(at) - origin, direction);
    return ahead + (size & (ahead >> 31));
  }

  /** The shape after also removing (joined, freed), or −1 if that edge is removed already. */
  function shapeAfter(shape: number, removed: number, joined: number, freed: number): number {
    const from = offset(joined);
    const step = offset(freed) - from;
    if (step !== 1 && step !== -1) return -1;
    const later = step >>> 31;
    const edgeKey = from - later;
    let before = 0;
    for (let edge = 1; edge < removed; edge++) {
      if (key[edge] === edgeKey) return -1;
      before += (key[edge] - edgeKey) >>> 31;
    }
    key[removed] = edgeKey;
    return child[shape * CHILDREN_PER_SHAPE + 2 * before + later];
  }

  function keep(removed: number, joined: number, freed: number): void {
    for (let index = 0; index < 2 * removed; index++) t[index] = path[index];
    t[2 * removed] = joined;
    t[2 * removed + 1] = freed;
    edgesFound = removed + 1;
  }

  /** Whether a chain can go on from a move that ends in this slot. One that only trades equal edges would wander. */
  function leadsOn(slot: number, gainRemoved: number): boolean {
    const freed = link[slot];
    const isLevel = gainRemoved - penalty[freed] === gain[1] - penalty[path[1]];
    return barred[slot] === 0 && gainRemoved > leastFrom[start[freed]] && !isLevel;
  }

  /** The last stage, where most of the time goes: gains are tested before the dearer shape. */
  function finish(removed: number, shape: number): boolean {
    const from = path[2 * removed - 1];
    const gainSoFar = gain[removed];
    lastStages[0]++;
    for (let arc = start[from], end = start[from + 1]; arc < end && leastFrom[arc] < gainSoFar; arc++) {
      const gainAdded = gainSoFar - arcCost[arc];
      if (gainAdded <= 0) continue;
      const joined = node[arc];
      if (joined === link[2 * from] || joined === link[2 * from + 1]) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        const freed = link[slot];
        const gainRemoved = gainAdded + linkCost[slot];
        if (closingTo[freed] !== path[0]) priceClosing(freed);
        const improves = gainRemoved > closingCost[freed];
        if (!improves && (gainRemoved <= gain[0] || !leadsOn(slot, gainRemoved))) continue;
        const next = shapeAfter(shape, removed, joined, freed);
        if (next < 0 || cycles[next] !== 1) continue;
        keep(removed, joined, freed);
        gain[0] = gainRemoved;
        if (improves) return true;
      }
    }
    return false;
  }

  function extend(removed: number, shape: number): boolean {
    const from = path[2 * removed - 1];
    const gainSoFar = gain[removed];
    const stagesLeft = depth - removed;
    for (let arc = start[from], end = start[from + 1]; arc < end && leastFrom[arc] < gainSoFar; arc++) {
      const gainAdded = gainSoFar - arcCost[arc];
      if (gainAdded <= 0) continue;
      const joined = node[arc];
      if (joined === link[2 * from] || joined === link[2 * from + 1]) continue;
      for (let slot = 2 * joined; slot < 2 * joined + 2; slot++) {
        if (linkCost[slot] === LOCKED) continue;
        const freed = link[slot];
        const next = shapeAfter(shape, removed, joined, freed);
        // Each further stage joins at most two cycles into one.
        if (next < 0 || cycles[next] > stagesLeft) continue;
        const gainRemoved = gainAdded + linkCost[slot];
        if (cycles[next] === 1 && closingTo[freed] !== path[0]) priceClosing(freed);
        if (cycles[next] === 1 && gainRemoved > closingCost[freed]) {
          keep(removed, joined, freed);
          gain[0] = gainRemoved;
          return true;
        }
        path[2 * removed] = joined;
        path[2 * removed + 1] = freed;
        gain[removed + 1] = gainRemoved;
        if (stagesLeft === 2 ? finish(removed + 1, next) : extend(removed + 1, next)) return true;
      }
    }
    return false;
  }

  return {
    /** The nodes t1, t2, … of the move found. */
    t,
    /** Set gain[1] to the gain with (t1, t2) removed; gain[0] is that of the move found, before its closing edge. */
    gain,
    /** By slot of `link`: 1 for an edge with which a move may end only if it improves. */
    barred,

    /** How many edges the move found removes; 0 if there is none. */
    edges: (): number => edgesFound,

    /** How often a search has reached its last stage: a measure of effort that needs no clock. */
    effort: (): number => lastStages[0],

    /** Looks for a move of at most `maxEdges` edges, and says whether it improves. With `orBest`, it settles for less. */
    search(t1: number, t2: number, maxEdges: number, orBest: boolean): boolean {
      path[0] = t1;
      path[1] = t2;
      origin = position(t2);
      direction = tour.precedes(t1, t2) ? 1 : -1;
      depth = maxEdges;
      edgesFound = 0;
      gain[0] = orBest ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
      return maxEdges === 2 ? finish(1, 0) : extend(1, 0);
    },

    /** Call when the penalties have changed. */
    forgetCosts(): void {
      closingTo.fill(-1);
    },
  };
}
