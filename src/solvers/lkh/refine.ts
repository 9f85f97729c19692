import type { Steps } from "../../core/steps.js";
import type { Engine, Tour } from "../../engine/engine.js";
import { LkhRun } from "../../engine/lkh-run.js";
import type { Neighbourhood } from "../../engine/local-search.js";
import { alphaAround } from "../candidates/sets.js";

export interface Refinement {
  chain: Neighbourhood;
  trials: number;
}

/** A few trials of LKH from a tour, on α-nearest candidates from a short ascent. */
export const refineBy = ({ chain, trials }: Refinement) =>
  function* (engine: Engine, tour: Tour): Steps<Tour> {
    const candidates = yield* alphaAround(engine, tour);
    const run = new LkhRun(engine, { candidates, neighbourhood: chain, order: tour, initial: tour });
    while (run.trials < trials) yield* run.trial();
    return run.tour;
  };
