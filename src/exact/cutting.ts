import type { Steps } from "../core/steps.js";
import { OPTIMAL } from "./kernels.js";
import type { Search } from "./search.js";
import { findDominoCuts, findQuickCuts, findSubtours } from "./separation.js";

// These were tuned on the suites of bench/proofs.js. A share is one of the gap between the LP and the best tour.
/** Cutting ends when so many rounds have together closed less than this share, at the root and below it. */
const ROOT_ROUNDS = 6;
const ROOT_SHARE = 0.05;
const TREE_ROUNDS = 3;
const TREE_SHARE = 0.1;
/** The root looks for nothing but subtour cuts while there are any, and so many rounds have closed this share. */
const SUBTOUR_ROUNDS = 4;
const SUBTOUR_SHARE = 0.4;
/** Dominoes are looked for when so many rounds have closed less than this share. */
const DOMINO_ROUNDS = 2;
const DOMINO_SHARE = 0.2;
const CUTS_PER_ROUND = 100;
/** A cut leaves the LP after so many rounds without a dual. Few cuts have one at a whole solution, which says little. */
const MOST_IDLE_ROUNDS = 1;
const MOST_IDLE_WHOLE_ROUNDS = 5;
const ROUNDS_PER_PRICING = 3;
/** The root narrows its edges each time that its gap has shrunk by this factor. */
const NARROWING_FACTOR = 0.5;
/** Edges outside the LP that lower the bound by less than this are not worth adding. */
const NEGLIGIBLE = 0.002;
/** The key of the snapshot by which the root's LP is rebuilt. */
const SCRATCH = -1;

export const inaccurate = () => new Error("branch and cut has met an LP that it cannot solve accurately enough");

/**
 * The cutting-plane loop at one node of the tree: solve the LP, add the edges and the cuts that it lacks, and repeat
 * until the node is closed or the bound has stopped rising.
 */
export class Cutting {
  /** What each round of cuts has added to the LP's value. */
  private readonly gains: number[] = [];
  private isSolved = false;
  private isWhole = false;
  /** Whether the LP stops at the cutoff. It no longer does once its duals there have proven too little. */
  private isLimited = true;
  private gapAtNarrowing = Number.POSITIVE_INFINITY;

  /** `keep` is called whenever the proof comes to rest on the duals just priced. */
  constructor(
    private readonly search: Search,
    private readonly isRoot: boolean,
    private readonly keep: () => void,
  ) {}

  /** Says whether the node is closed. If not, its LP is solved, and its edges are narrowed for the next snapshot. */
  *run(): Steps<boolean> {
    const { search } = this;
    const { kernels } = search;
    yield* this.solve();
    for (;;) {
      let isDone = false;
      for (let round = 0; round < ROUNDS_PER_PRICING && this.isSolved && !isDone; round++)
        isDone = !(yield* this.cut());
      if (this.isSolved && (isDone || this.isRoot)) yield* search.round();
      if (yield* this.price()) return true;
      const shortfall = kernels.shortfall();
      const isNearlyPriced = this.isSolved && !this.isWhole && shortfall < 0.01 * this.gap();
      if (shortfall > NEGLIGIBLE && !isNearlyPriced) kernels.addPricedEdges();
      else if (!this.isSolved) {
        if (!this.isLimited) throw inaccurate();
        this.isLimited = false;
      } else if (isDone) {
        yield* this.narrow();
        return false;
      } else if (this.isRoot && this.gap() < NARROWING_FACTOR * this.gapAtNarrowing) yield* this.narrowRoot();
      else continue;
      yield* this.solve();
    }
  }

  private *solve(): Steps {
    this.isSolved = (yield* this.search.solve(this.isLimited)) === OPTIMAL;
    this.isWhole = this.isSolved && this.search.kernels.readSolution() === 1;
  }

  /** Says whether the duals close the node. */
  private *price(): Steps<boolean> {
    const { search } = this;
    search.kernels.startPricing();
    yield* search.machine.finish();
    const bound = search.kernels.provenBound();
    if (this.isRoot) search.raiseBound(bound);
    if (bound > search.mostCost) this.keep();
    return bound > search.mostCost;
  }

  private gap(): number {
    return Math.max(this.search.cutoff - this.search.kernels.objective(), NEGLIGIBLE);
  }

  /** The share of the gap that the last rounds have closed. */
  private progress(rounds: number): number {
    if (this.gains.length < rounds) return 1;
    // A poor tour must not make real progress look small.
    const gap = Math.min(this.gap(), 0.01 * Math.abs(this.search.kernels.objective()) + 1);
    return this.gains.slice(-rounds).reduce((sum, gain) => sum + gain) / gap;
  }

  /** Adds a round of cuts and solves again, unless there are none or they no longer pay. */
  private *cut(): Steps<boolean> {
    const { search, isRoot, isWhole } = this;
    const { kernels, machine } = search;
    const isStalled = isRoot ? this.progress(ROOT_ROUNDS) < ROOT_SHARE : this.progress(TREE_ROUNDS) < TREE_SHARE;
    if (isStalled && !isWhole) return false;
    const before = kernels.objective();
    let found = yield* findSubtours(search);
    if (isWhole && found === 0) return false;
    if (!(isRoot && found > 0 && this.progress(SUBTOUR_ROUNDS) > SUBTOUR_SHARE)) {
      found = yield* findQuickCuts(search);
      const isSlow = found === 0 || this.progress(DOMINO_ROUNDS) < DOMINO_SHARE;
      if (isSlow && !isWhole) found = yield* findDominoCuts(search);
    }
    if (found === 0) return false;
    kernels.startAddingCuts(CUTS_PER_ROUND, isWhole ? MOST_IDLE_WHOLE_ROUNDS : MOST_IDLE_ROUNDS);
    yield* machine.finish();
    yield* this.solve();
    this.gains.push(kernels.objective() - before);
    return true;
  }

  private *narrow(): Steps {
    const { search } = this;
    this.keep();
    if (search.kernels.startNarrowing(search.mostCost)) yield* search.machine.finish();
  }

  /** Drops the edges that no better tour can use, which makes pricing and the LP quicker. */
  private *narrowRoot(): Steps {
    const { kernels, machine } = this.search;
    this.gapAtNarrowing = this.gap();
    yield* this.narrow();
    kernels.save(SCRATCH);
    kernels.startRestoring(SCRATCH, 0);
    yield* machine.finish();
  }
}
