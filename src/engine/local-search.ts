import type { Steps } from "../core/steps.js";
import type { Graph } from "../instances/graph.js";
import type { Engine, Lease, Scored, Tour } from "./engine.js";
import type { Neighbourhood } from "./memory.js";

export type { Neighbourhood };

export const TWO_OPT: Neighbourhood = { edges: 2, steps: 1, removesAdded: false };
/** Every sequential 3-opt move, which includes 2-opt and Or-opt. */
export const THREE_OPT: Neighbourhood = { edges: 3, steps: 1, removesAdded: false };
/** Short chains of 3-opt moves: nearly as quick, and far better. */
export const OR_CHAIN: Neighbourhood = { edges: 3, steps: 20, removesAdded: false };
/** Lin and Kernighan's rule: an edge that a chain has added stays. */
export const LIN_KERNIGHAN: Neighbourhood = { edges: 5, steps: 50, removesAdded: false };
/** Helsgaun's relaxation of that rule. */
export const HELSGAUN: Neighbourhood = { ...LIN_KERNIGHAN, removesAdded: true };

/** Where a descent has ended. It can be kicked until the engine begins other work. */
export interface LocalOptimum extends Scored {
  /**
   * Chained Lin–Kernighan: so many double bridges among nodes `reach` steps apart, each followed by a descent and undone
   * if the tour is then longer. `onBetter` hears of improvements, at most once a step.
   */
  kick(count: number, reach: number, onBetter?: (better: Scored) => void): Steps<Scored>;
}

const heldBy = (task: Lease): Scored => ({ tour: task().currentTour(), cost: task().currentCost() });

/** Descents by chains of k-opt moves, which add only candidate edges. */
export class LocalSearch {
  private readonly lease: Lease;

  private constructor(private readonly engine: Engine) {
    this.lease = engine.lease("local search");
  }

  /** On the edges of a graph, whose costs the penalties change for the gain criterion. */
  static on(engine: Engine, { graph, penalty }: { graph: Graph; penalty?: Float64Array }): LocalSearch {
    engine.kernels.useCandidates(graph, penalty ?? new Float64Array(engine.problem.size));
    return new LocalSearch(engine);
  }

  /** On each node's surroundings. */
  static *around(engine: Engine): Steps<LocalSearch> {
    yield* engine.buildLists();
    engine.kernels.useSurroundings();
    return new LocalSearch(engine);
  }

  /** The local optimum below a tour. After each step before the last, `onStep` may read the tour so far. */
  *descend(from: Tour, neighbourhood: Neighbourhood, onStep?: (read: () => Tour) => void): Steps<LocalOptimum> {
    const { engine } = this;
    const task = yield* engine.perform(
      () => this.lease().beginDescent(from, neighbourhood),
      onStep && ((kernels) => onStep(kernels.currentTour)),
    );
    return {
      ...heldBy(task),
      *kick(count, reach, onBetter) {
        for (let left = count; left > 0; yield engine.spent()) {
          const before = task().currentCost();
          left -= task().kick(left, reach);
          if (task().currentCost() < before) onBetter?.(heldBy(task));
        }
        return heldBy(task);
      },
    };
  }
}

/** A quick tour from optimised sub-paths (Taillard and Helsgaun 2019). Each is different. */
export function* popmusicTour(engine: Engine): Steps<Tour> {
  const task = yield* engine.perform((kernels) => kernels.beginPopmusic());
  return task().currentTour();
}
