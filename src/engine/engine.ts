import { complete, type Steps } from "../core/steps.js";
import type { Graph } from "../instances/graph.js";
import type { Problem } from "../instances/problem.js";
import { encodeProblem } from "./encode-problem.js";
import type { ProblemKernels } from "./kernels.js";

export type Tour = Int32Array;

/** A tour with its cost. Neither is ever changed. */
export interface Scored {
  tour: Tour;
  cost: number;
}

/** The nodes' penalties, which take long to compute and serve every search of a problem. Each is added once it is known. */
export interface Penalties {
  assignment?: Float64Array;
  heldKarp?: Float64Array;
}

/** How an engine comes by each node's neighbours. */
export interface ListSettings {
  /** Each node's nearest, where they are known, which spares looking for them. */
  nearest?: Graph;
  /** Shorter lists than usual: a point's so many nearest, and so many in each quadrant. */
  counts?: [nearest: number, inQuadrant: number];
}

export interface EngineSettings extends ListSettings {
  penalties?: Penalties;
}

/** The parts of the kernels' state, of which an engine has one each. */
type Part = "task" | "local search" | "run of LKH" | "population" | "pool of edges" | "1-tree";

/** Gives the kernels, or throws if the part that it was taken for has since gone to another. */
export type Lease = () => ProblemKernels;

/**
 * The kernels in src/kernels, for one problem. Arguments and results are copies, so there is nothing to free.
 *
 * Its own methods may be called in any order. Whatever keeps state between calls is a handle: a `LocalSearch`, an
 * `LkhRun`, a `Population`, an `EdgePool` or a `OneTree`. Making one sets that state up, and takes it from the engine's
 * earlier handle of that kind, which throws from then on.
 */
export class Engine {
  readonly penalties: Penalties;
  private readonly holders = new Map<Part, Lease>();

  constructor(
    private memory: ProblemKernels | undefined,
    readonly problem: Problem,
    seed: number,
    { nearest, counts, penalties = {} }: EngineSettings = {},
  ) {
    this.penalties = penalties;
    const { kernels } = this;
    kernels.setProblem(...encodeProblem(problem));
    kernels.reseed(seed);
    if (nearest) kernels.adoptNearest(nearest);
    if (counts) kernels.shortenLists(...counts);
  }

  /** For the handles. */
  get kernels(): ProblemKernels {
    if (!this.memory) throw new Error("this engine has given up its memory");
    return this.memory;
  }

  /** Gives up the memory for another engine to use. This one and its handles then throw. */
  vacate(): ProblemKernels {
    const { kernels } = this;
    this.memory = undefined;
    return kernels;
  }

  /** For the handles: takes over a part of the state. */
  lease(part: Part): Lease {
    const lease = () => {
      if (this.holders.get(part) !== lease) throw new Error(`this ${part} has been replaced by a later one`);
      return this.kernels;
    };
    this.holders.set(part, lease);
    return lease;
  }

  /** For the handles: takes the task that `begin` sets to its end. Its results can be read until another is begun. */
  *perform(begin: (kernels: ProblemKernels) => void, afterStep?: (kernels: ProblemKernels) => void): Steps<Lease> {
    const task = this.lease("task");
    begin(task());
    for (let isFinished = false; !isFinished; yield this.spent()) {
      isFinished = task().advance() !== 0;
      if (!isFinished) afterStep?.(task());
    }
    return task;
  }

  reseed(seed: number): void {
    this.kernels.reseed(seed);
  }

  /** The work of all local search and EAX so far, in scans of a candidate list or their like. */
  effort(): number {
    return this.kernels.effort();
  }

  /** The effort of all kinds of work since the last call, for a step to yield. */
  spent(): number {
    return this.kernels.spent();
  }

  /** Finds each node's neighbours in short steps. Otherwise the first method that needs them does so in one. */
  *buildLists(): Steps {
    yield* this.perform((kernels) => kernels.beginNearLists());
    yield* this.perform((kernels) => kernels.beginSurroundings());
  }

  /** Each node's nearest, and its nearest in each direction. */
  surroundings(): Graph {
    return this.kernels.surroundings();
  }

  *findNearest(count: number): Steps<Graph> {
    const task = yield* this.perform((kernels) => kernels.beginNearest(count));
    return task().foundNearest();
  }

  /** The same with no pause. */
  nearestNeighbours(count: number): Graph {
    return complete(this.findNearest(count));
  }

  /** Each point's cell, of so many compact ones of equal counts, drawn at random. A depot's is −1. */
  partition(cells: number): Int32Array {
    return this.kernels.partition(cells);
  }

  // Tours. All keep the fixed edges.

  tourCost(tour: Tour): number {
    return this.kernels.tourCost(tour);
  }

  /** Points along a Hilbert curve, a matrix by nearest neighbours. */
  spaceFillingTour(): Tour {
    return this.kernels.spaceFillingTour();
  }

  greedyTour(): Tour {
    return this.kernels.greedyTour();
  }

  /**
   * Quick-Borůvka, in random order or from left to right. The latter breaks the ties of a lattice alike everywhere, and
   * local search does better from there than from the shorter greedy tour.
   */
  boruvkaTour(isShuffled: boolean): Tour {
    return this.kernels.boruvkaTour(isShuffled);
  }

  randomTour(): Tour {
    return this.kernels.randomTour();
  }

  /** From a random node on to the nearest unvisited one around it, passing over each with the chance `noise`. */
  neighbourWalk(noise: number): Tour {
    return this.kernels.neighbourWalk(noise);
  }

  /** By dynamic programming, in time that doubles with each node. */
  exactTour(): Tour {
    return this.kernels.exactTour();
  }

  /** GPX: never longer than either parent. */
  partitionCrossover(a: Tour, b: Tour): Tour {
    return this.kernels.partitionCrossover(a, b);
  }

  /** The tour after taking over, one by one, each AB-cycle from the donor that shortens it. */
  absorb(tour: Tour, donor: Tour): Tour {
    return this.kernels.absorb(tour, donor);
  }

  /** Subtours, given as two neighbours a node, merged into one. It is never longer than `tour`. */
  assemble(tour: Tour, link: Int32Array): Tour {
    return this.kernels.assemble(tour, link);
  }
}
