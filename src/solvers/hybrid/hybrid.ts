import type { Steps } from "../../engine/steps.js";
import type { Context } from "../context.js";
import type { Search } from "../search.js";
import { searchBy } from "../strategy.js";
import type { HybridSettings } from "./settings.js";
import { Stages } from "./stages.js";

interface Rounds {
  effort: number;
  /** Where the last of them ended. */
  cost: number;
}

/** In each round EAX evolves a small population of its own. */
function* breed(stages: Stages, { best }: Context, rounds: number): Steps<Rounds> {
  const done = { effort: 0, cost: Number.POSITIVE_INFINITY };
  for (let round = 0; round < rounds; round++) {
    const bred = yield* stages.breedRound();
    best.endRestart(bred.cost);
    yield* best.seekBound();
    done.effort += bred.effort;
    done.cost = bred.cost;
  }
  return done;
}

/** LKH goes on from the best tour, and then starts afresh. Says whether it did as well as EAX. */
function* refine(stages: Stages, { best }: Context, rounds: Rounds, freshShare: number): Steps<boolean> {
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
export const hybrid = (settings: HybridSettings): Search =>
  searchBy(function* (context) {
    const { roundsBeforeLkh, freshShare } = settings;
    const stages = new Stages(context, settings);
    yield* stages.open();
    for (let rounds = roundsBeforeLkh.first, share = freshShare.first; ; rounds = roundsBeforeLkh.later) {
      const lkhLeads = yield* refine(stages, context, yield* breed(stages, context, rounds), share);
      share = lkhLeads ? Math.min(freshShare.most, 2 * share) : Math.max(freshShare.least, share / 1.5);
    }
  });
