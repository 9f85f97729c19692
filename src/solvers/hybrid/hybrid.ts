import { Random } from "../../core/random.js";
import type { Problem } from "../../instances/problem.js";
import type { Search, SearchControl } from "../search.js";
import { Standings } from "../standings.js";
import type { Task } from "./engines.js";
import { createStages, SEEDS_FOR_CANDIDATES, type Stages } from "./stages.js";
import { breedForTeam, refineForTeam } from "./team.js";

/** The effort of fresh LKH runs in a round, as a share of EAX's. */
const FRESH_SHARE = { first: 0.75, least: 0.5, most: 3 };

/**
 * Rounds of growing size. In each, EAX evolves a new population, and LKH goes on from where it stalls, with that
 * population's edges as candidates. LKH also starts afresh, for a share of the effort that grows where EAX does no
 * better or keeps ending in the same place. Every result is recombined with those before it.
 */
function* rounds(stages: Stages): Task<never> {
  for (let round = 0, share = FRESH_SHARE.first; ; round++) {
    const seeds = yield* stages.seed(stages.members(round));
    const bred = yield* stages.breed(seeds);
    const candidates = stages.candidates([bred.tour, ...seeds.slice(0, SEEDS_FOR_CANDIDATES)]);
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

function* work(problem: Problem, standings: Standings, { seed, initialTour, team }: SearchControl): Task<never> {
  const stages = createStages(problem, standings, new Random(seed));
  if (team && team.place % 2 === 0) yield* breedForTeam(stages, team);
  yield* stages.open(initialTour !== undefined);
  return yield* team ? refineForTeam(stages, team, problem.size) : rounds(stages);
}

export const hybrid: Search = (problem, control) => {
  const standings = new Standings(problem, control);
  for (const search = work(problem, standings, control); ; search.next()) {
    const end = standings.end();
    if (end) return end;
  }
};
