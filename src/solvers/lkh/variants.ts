import type { Steps } from "../../core/steps.js";
import { LkhRun } from "../../engine/lkh-run.js";
import { LocalSearch, THREE_OPT } from "../../engine/local-search.js";
import { CANDIDATE_SETS, type CandidateSetName, type Candidates } from "../candidates/sets.js";
import type { Context } from "../search/progress.js";
import type { Search } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import type { LkhSettings } from "./settings.js";

/** 1, 1, 2, 1, 1, 2, 4, …: run lengths that suit any distribution of solving times (Luby, Sinclair and Zuckerman 1993). */
function luby(place: number): number {
  const half = 1 << (31 - Math.clz32(place));
  return place === 2 * half - 1 ? half : luby(place - half + 1);
}

/** Takes a run to its end: after n trials, or sooner once it has stalled. Its tours are merged with the best of all. */
function* finishRun({ engine, best }: Context, run: LkhRun, allowance: number): Steps {
  const hasStalled = () => run.effort - run.untilBest.effort > Math.max(allowance, run.untilBest.effort);
  while (run.trials < engine.problem.size && !hasStalled()) {
    if (yield* run.trial()) best.offer(engine.partitionCrossover(run.tour, best.tour));
    if (run.trials === 1) yield* best.seekBound();
  }
  best.endRestart(run.cost);
}

/** LKH with restarts (Heins et al. 2024), each with the seed of the one before plus one. */
export function restartedLkh(
  set: CandidateSetName,
  onRestart: "keep" | "redraw",
  { runs, ...drawing }: LkhSettings,
): Search {
  return searchBy(function* (context) {
    const { engine, best, control } = context;
    // A fair tour comes first, in case the cutoff falls while the candidates are being built.
    const search = yield* LocalSearch.around(engine);
    const { tour: order } = yield* search.descend(engine.greedyTour(), THREE_OPT);
    best.offer(order);

    let candidates: Candidates | undefined;
    for (let restart = 0; ; restart++) {
      engine.reseed(control.seed + restart);
      if (!candidates || onRestart === "redraw") candidates = yield* CANDIDATE_SETS[set](engine, drawing);
      best.prove(candidates.bound);
      const { chain: neighbourhood, patience } = runs[restart % runs.length];
      const initial = restart === 0 ? control.initialTour : undefined;
      const run = new LkhRun(engine, { candidates, neighbourhood, order, initial });
      yield* finishRun(context, run, patience * engine.problem.size * luby(1 + Math.floor(restart / runs.length)));
    }
  });
}
