// What can be done to a region. Subproblems and results are plain data, so that they can be sent between threads.

import type { Steps } from "../../core/steps.js";
import { engineSeries } from "../../engine/create-engine.js";
import type { ListSettings, Tour } from "../../engine/engine.js";
import { LocalSearch, type Neighbourhood } from "../../engine/local-search.js";
import type { Problem } from "../../instances/problem.js";
import type { HybridSettings } from "../hybrid/settings.js";
import { Stages } from "../hybrid/stages.js";
import { type Refinement, refineBy } from "../lkh/refine.js";
import { SearchProgress } from "../search/progress.js";
import { type Improve, inOrder, Sweeper } from "../search/sweep.js";

/** What a sweep does to each of its cells. That of a skeleton has just one, from all over the tour. */
export type SweepSettings = { cellSize: number; isSkeleton?: boolean; lists?: ListSettings["counts"] } & (
  | { method: "build"; chain: Neighbourhood }
  | ({ method: "refine" } & Refinement)
  | { method: "breed"; settings: HybridSettings }
);

/** A region to improve. Its tour is its nodes in order. */
export interface Subproblem {
  problem: Problem;
  sweep: SweepSettings;
}

export interface Result {
  tour: Tour;
  gain: number;
}

/** A descent shows its tour after this much effort for each node, which is a few times in its course. */
const INTERIM_EFFORT = 10;

/** A new tour by Quick-Borůvka and a descent, where that is shorter. */
const buildBy = (chain: Neighbourhood, onInterim?: (tour: Tour) => void): Improve =>
  function* (engine, tour) {
    const search = yield* LocalSearch.around(engine);
    const start = engine.boruvkaTour(false);
    yield engine.spent();
    let showsAt = 0;
    const built = yield* search.descend(start, chain, (read) => {
      if (!onInterim || engine.effort() < showsAt) return;
      onInterim(read());
      showsAt += INTERIM_EFFORT * tour.length;
    });
    return built.cost < engine.tourCost(tour) ? built.tour : tour;
  };

/** One round of the hybrid, whose result is recombined with the tour. */
const breedBy = (settings: HybridSettings, seed: number): Improve =>
  function* (engine, tour) {
    const control = { seed, stopWhenConverged: false, initialTour: tour, onTour() {} };
    const best = new SearchProgress(engine, control);
    best.offer(tour);
    const stages = new Stages({ engine, best, control }, settings);
    yield* stages.start();
    yield* stages.round();
    return best.tour;
  };

/** Gives a function that solves one subproblem after another. A region of several cells is swept cell by cell. */
export function subproblemSolver(seed: number) {
  const [engineFor, sweeper] = [engineSeries(seed), new Sweeper(seed)];
  return function* ({ problem, sweep }: Subproblem, onInterim?: (result: Result) => void): Steps<Result> {
    const lists = { counts: sweep.lists };
    const engine = engineFor(problem, lists);
    const given = inOrder(problem.size);
    const cost = engine.tourCost(given);
    const resultOf = (tour: Tour) => ({ tour, gain: cost - engine.tourCost(tour) });
    const improve: Improve = (cell, from) => {
      if (sweep.method === "refine") return refineBy(sweep)(cell, from);
      if (sweep.method === "breed") return breedBy(sweep.settings, seed)(cell, from);
      const show = onInterim && cell === engine ? (tour: Tour) => onInterim(resultOf(tour)) : undefined;
      return buildBy(sweep.chain, show)(cell, from);
    };
    const result = resultOf(yield* sweeper.sweep(engine, given, sweep.cellSize, improve, lists));
    yield engine.spent();
    return result;
  };
}
