// What can be done to a region. Orders and results are plain data, so that they can be sent between threads.
import type { Neighbourhood, Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import type { Problem } from "../../instances/problem.js";
import type { HybridSettings } from "../hybrid/settings.js";
import { Stages } from "../hybrid/stages.js";
import { type Refinement, refineBy } from "../lkh/refine.js";
import { SearchProgress } from "../search/progress.js";
import { inOrder, type Treat, Workshop } from "./workshop.js";

/** `lists` are shorter than usual: a point's so many nearest, and so many in each quadrant. */
export type Treatment = { cellSize: number; lists?: [number, number] } & (
  | { method: "build"; chain: Neighbourhood }
  | ({ method: "refine" } & Refinement)
  | { method: "breed"; settings: HybridSettings }
);

/** The region's tour is its nodes in order. */
export interface Order {
  problem: Problem;
  treatment: Treatment;
}

export interface Result {
  tour: Tour;
  gain: number;
}

/** A descent shows its tour after this much effort for each node. */
const INTERIM_EFFORT = 10;

/** A new tour, where that is shorter. */
const buildBy = (chain: Neighbourhood, onInterim?: (tour: Tour) => void): Treat =>
  function* (engine, tour) {
    engine.useSurroundings();
    yield;
    engine.beginDescent(engine.boruvkaTour(false), chain);
    for (let shownAt = 0; !engine.advance(); yield engine.spent()) {
      if (!onInterim || engine.effort() < shownAt) continue;
      onInterim(engine.currentTour());
      shownAt += INTERIM_EFFORT * tour.length;
    }
    return engine.currentCost() < engine.tourCost(tour) ? engine.currentTour() : tour;
  };

/** One round of the hybrid, whose result is recombined with the tour. */
const breedBy = (settings: HybridSettings, seed: number): Treat =>
  function* (engine, tour) {
    const control = { seed, stopWhenConverged: false, initialTour: tour, onTour() {} };
    const best = new SearchProgress(engine, control);
    best.offer(tour);
    const stages = new Stages({ engine, best, control }, settings);
    yield* stages.open();
    yield* stages.round();
    return best.tour;
  };

/** Carries out one order after another. */
export class Hand {
  private readonly workshop: Workshop;
  private readonly inner: Workshop;

  constructor(private readonly seed: number) {
    this.workshop = new Workshop(seed);
    this.inner = new Workshop(seed);
  }

  /** A region of several cells is swept cell by cell. */
  *fulfil({ problem, treatment }: Order, onInterim?: (result: Result) => void): Steps<Result> {
    const engine = this.workshop.engineFor(problem);
    const given = inOrder(problem.size);
    const cost = engine.tourCost(given);
    const resultOf = (tour: Tour) => ({ tour, gain: cost - engine.tourCost(tour) });
    const treat: Treat = (cell, from) => {
      if (treatment.lists) cell.shortenLists(...treatment.lists);
      if (treatment.method === "refine") return refineBy(treatment)(cell, from);
      if (treatment.method === "breed") return breedBy(treatment.settings, this.seed)(cell, from);
      return buildBy(treatment.chain, onInterim && cell === engine ? (tour) => onInterim(resultOf(tour)) : undefined)(
        cell,
        from,
      );
    };
    return resultOf(yield* this.inner.sweep(engine, given, treatment.cellSize, treat));
  }
}
