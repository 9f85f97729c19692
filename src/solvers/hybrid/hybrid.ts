import type { Steps } from "../../engine/steps.js";
import { searchBy } from "../strategy.js";
import { SEEDS_FOR_CANDIDATES, Stages } from "./stages.js";
import { breedForTeam, refineForTeam } from "./team.js";

/** The effort of fresh LKH runs in a round, as a share of EAX's. */
const FRESH_SHARE = (globalThis as any).K?.fresh ?? { first: 0.75, least: 0.5, most: 3 };

/**
 * Rounds of growing size. In each, EAX evolves a new population, and LKH goes on from where it stalls, with that
 * population's edges as candidates. LKH also starts afresh, for a share of the effort that grows where EAX does no
 * better or keeps ending in the same place. Every result is recombined with those before it.
 */
function* rounds(stages: Stages): Steps<never> {
  for (let round = 0, share = FRESH_SHARE.first; ; round++) {
    const seeds = yield* stages.seed(stages.members(round));
    const bred = yield* stages.breed(seeds);
    const candidates = yield* stages.candidates([bred.tour, ...seeds.slice(0, SEEDS_FOR_CANDIDATES)]);
    const polished = yield* stages.polish(bred, candidates, round);
    let lkhLeads = polished.repeated;
    for (let effort = 0; effort < share * bred.effort; ) {
      const fresh = yield* stages.startAfresh(candidates, round, share * bred.effort);
      effort += fresh.effort;
      lkhLeads ||= fresh.cost <= polished.cost;
    }
    share = lkhLeads ? Math.min(FRESH_SHARE.most, 2 * share) : Math.max(FRESH_SHARE.least, share / 1.5);
  }
}

export const hybrid = searchBy(function* (context) {
  const { team } = context.control;
  const stages = new Stages(context);
  if (team && team.place % 2 === 0) yield* breedForTeam(stages, team);
  yield* stages.open();
  return yield* team ? refineForTeam(stages, team, context.engine.problem.size) : rounds(stages);
});
