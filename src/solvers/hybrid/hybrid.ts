import type { Steps } from "../../core/steps.js";
import type { Context, Strategy } from "../search/progress.js";
import type { Search } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import type { HybridSettings } from "./settings.js";
import { Stages } from "./stages.js";

interface Rounds {
  effort: number;
  /** Where the last of them ended. */
  cost: number;
}

/** Each round starts from scratch. */
function* playRounds(stages: Stages, { best }: Context, rounds: number): Steps<Rounds> {
  const done = { effort: 0, cost: Number.POSITIVE_INFINITY };
  for (let round = 0; round < rounds; round++) {
    const outcome = yield* stages.round();
    best.endRestart(outcome.cost);
    yield* best.seekBound();
    done.effort += outcome.effort;
    done.cost = outcome.cost;
  }
  return done;
}

/** LKH goes on from the best tour, and then starts afresh. Says whether it did as well as EAX. */
function* refine(stages: Stages, { best }: Context, rounds: Rounds, freshShare: number): Steps<boolean> {
  if (stages.settings.polishShare + freshShare === 0) return false;
  const candidates = yield* stages.candidates();
  const before = best.cost;
  yield* stages.polish(candidates, stages.settings.polishShare * rounds.effort);
  let leads = best.cost < before;
  for (let effort = 0; effort < freshShare * rounds.effort; ) {
    const fresh = yield* stages.startAfresh(candidates, freshShare * rounds.effort);
    effort += fresh.effort;
    leads ||= fresh.cost <= rounds.cost;
  }
  return leads;
}

/**
 * Rounds of EAX take turns with LKH, whose candidates are the edges that EAX has met. Every result is recombined with
 * those before it: small populations end in different local optima, and their best tours make a strong population.
 */
export const hybridStrategy = (settings: HybridSettings): Strategy =>
  function* (context) {
    const { roundsBeforeLkh, freshShare } = settings;
    const stages = new Stages(context, settings);
    yield* stages.start();
    for (let rounds = roundsBeforeLkh.first, share = freshShare.first; ; rounds = roundsBeforeLkh.later) {
      const lkhLeads = yield* refine(stages, context, yield* playRounds(stages, context, rounds), share);
      share = lkhLeads ? Math.min(freshShare.most, 2 * share) : Math.max(freshShare.least, share / 1.5);
    }
  };

export const hybrid = (settings: HybridSettings): Search => searchBy(hybridStrategy(settings));
