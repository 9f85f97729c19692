import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import { createCandidateTable } from "./candidate-table.js";
import { createExchange } from "./exchange.js";
import { createLinkedTour, LOCKED } from "./linked-tour.js";
import { hasLink, readLinks, writeLinks } from "./links.js";
import { MAX_MOVE_EDGES } from "./move-shapes.js";
import { createNonSequentialMove } from "./non-sequential-move.js";
import { createSequentialMove } from "./sequential-move.js";

/** A neighbourhood: chains of up to `steps` sequential moves, each of up to `edges` edges. */
export interface Neighbourhood {
  edges: number;
  steps: number;
  /**
   * An edge added in a chain is normally not removed in it. In a loose chain it may be, though not as the last of a
   * step (Helsgaun 2000). That finds much better local optima in about five times the time.
   */
  loose: boolean;
}

const MAX_STEPS = 50;
const REHEARSAL_EFFORT = 1500;

export const TWO_OPT: Neighbourhood = { edges: 2, steps: 1, loose: false };
/** Every sequential 3-opt move, which includes 2-opt and Or-opt. */
export const THREE_OPT: Neighbourhood = { edges: 3, steps: 1, loose: false };
export const LIN_KERNIGHAN: Neighbourhood = { edges: MAX_MOVE_EDGES, steps: MAX_STEPS, loose: false };
export const LOOSE_LIN_KERNIGHAN: Neighbourhood = { ...LIN_KERNIGHAN, loose: true };

export type Optimiser = ReturnType<typeof createOptimiser>;

/**
 * Local search, from 2-opt up to Lin–Kernighan with 5-opt steps, driven by a queue of active nodes. Make one a solve
 * and reuse it: V8 specialises the kernels only while a single instance of them exists.
 */
export function createOptimiser(problem: Problem) {
  const { size } = problem;
  const tour = createLinkedTour(problem);
  const { link, linkCost, cost, slotOf } = tour;
  const candidates = createCandidateTable(tour);
  const exchange = createExchange(tour);
  const move = createSequentialMove(tour, candidates);
  const nonSequential = createNonSequentialMove(tour, candidates, exchange);
  const { t, gain, barred } = move;
  const trusted = new Int32Array(2 * size).fill(-1);
  const added = new Int32Array(2 * MAX_MOVE_EDGES * MAX_STEPS);
  const queue = new Int32Array(size);
  const queued = new Uint8Array(size);
  let head = 0;
  let waiting = 0;

  function activate(node: number): void {
    if (queued[node]) return;
    queued[node] = 1;
    const tail = head + waiting++;
    queue[tail < size ? tail : tail - size] = node;
  }

  function nextActive(): number {
    const node = queue[head];
    if (++head === size) head = 0;
    waiting--;
    queued[node] = 0;
    return node;
  }

  const mayStartAt = (slot: number) => linkCost[slot] !== LOCKED && !hasLink(trusted, slot >> 1, link[slot]);

  function unbar(count: number): void {
    for (let index = 0; index < count; index++) barred[2 * added[index]] = barred[2 * added[index] + 1] = 0;
  }

  /** Chains moves from the edge in this slot until the tour is shorter, or undoes them. Gives the gain. */
  function chain(slot: number, edges: number, steps: number, loose: boolean): number {
    const t1 = slot >> 1;
    const mark = tour.mark();
    let t2 = link[slot];
    let locked = 0;
    gain[1] = linkCost[slot];
    for (let step = 1; !move.search(t1, t2, edges, step < steps); step++) {
      if (move.edges() === 0) {
        tour.undoTo(mark);
        if (loose) unbar(locked);
        return 0;
      }
      exchange(t, edges, edges);
      for (let index = 1; index < 2 * edges - 1; index += 2) {
        if (loose) barred[slotOf(t[index], t[index + 1])] = barred[slotOf(t[index + 1], t[index])] = 1;
        else tour.lock(t[index], t[index + 1]);
        added[locked++] = t[index];
        added[locked++] = t[index + 1];
      }
      t2 = t[2 * edges - 1];
      gain[1] = gain[0];
    }
    const removed = move.edges();
    exchange(t, removed, removed);
    if (loose) unbar(locked);
    else for (let index = 0; index < locked; index += 2) tour.unlock(added[index], added[index + 1]);
    for (let index = 0; index < locked; index++) activate(added[index]);
    for (let index = 0; index < 2 * removed; index++) activate(t[index]);
    return gain[0] - cost(t[2 * removed - 1], t1);
  }

  /** Improves from active nodes until none is left or `visits` are used up, and gives the gain. */
  function descend({ edges, steps, loose }: Neighbourhood, visits = 2 ** 29): number {
    let total = 0;
    for (let left = visits; waiting > 0 && left > 0; left--) {
      const t1 = nextActive();
      for (let slot = 2 * t1; slot < 2 * t1 + 2; slot++) {
        if (!mayStartAt(slot)) continue;
        const found = chain(slot, edges, steps, loose);
        total += found;
        if (found > 0) break;
      }
    }
    return total;
  }

  /** Takes a tour to work on, with all its nodes active. */
  function load(order: Int32Array): void {
    tour.load(order);
    for (let index = 0; index < size; index++) activate(order[index]);
  }

  return {
    tour,
    descend,
    load,
    read: (): Int32Array => readLinks(link),
    effort: move.effort,
    isSettled: (): boolean => waiting === 0,

    /** Sets the candidate edges and the node penalties, for the tours loaded from now on. No tour is trusted after it. */
    useCandidates(graph: Graph, penalty?: Float64Array): void {
      if (penalty) tour.penalty.set(penalty);
      else tour.penalty.fill(0);
      candidates.fill(graph);
      move.forgetCosts();
      trusted.fill(-1);
    },

    /** No move will start by removing an edge of this tour. */
    trust(order: Int32Array): void {
      writeLinks(order, trusted);
    },

    /** One pass of non-sequential moves over the tour, which activates the nodes it changes. Gives the gain. */
    bridge(): number {
      let total = 0;
      for (let slot = 0; slot < 2 * size; slot++) {
        const found = mayStartAt(slot) ? nonSequential.improve(slot) : 0;
        if (found === 0) continue;
        total += found;
        for (let index = 0; index < 2 * nonSequential.edges(); index++) activate(nonSequential.t[index]);
      }
      return total;
    },

    /**
     * Begins a descent with a few chains of every kind. V8 compiles only the paths that it has seen
     * run, and would otherwise throw the kernels away and compile them again at each new neighbourhood.
     */
    rehearse(): void {
      const enough = move.effort() + REHEARSAL_EFFORT;
      for (let visit = 0; waiting > 0 && move.effort() < enough; visit++) {
        descend({ edges: 4, steps: 3, loose: visit % 2 === 0 }, 1);
      }
    },

    /** The local optimum reached from a tour. */
    optimise(order: Int32Array, neighbourhood: Neighbourhood): Int32Array {
      load(order);
      descend(neighbourhood);
      return readLinks(link);
    },
  };
}
