// The hybrid on several threads: every other one runs EAX, and those between take its results on with LKH. Rounds take
// about the same time under any seed, so threads that merely raced would gain little.
import type { Team } from "../search.js";
import { matingEffort, type Outcome, type Task } from "./engines.js";
import { SEEDS_FOR_CANDIDATES, type Stages } from "./stages.js";

/** A fresh run gets as much effort as this many generations of EAX, so that no result of EAX waits long. */
const GENERATIONS_A_RUN = 40;

interface Result extends Outcome {
  round: number;
}

/** Evolves ever larger populations, and hands over the best tour of each. */
export function* breedForTeam(stages: Stages, team: Team): Task<never> {
  for (let round = 0; ; round++) {
    const bred = yield* stages.breed(yield* stages.seed(stages.members(round)));
    team.tell({ ...bred, round } satisfies Result);
  }
}

/** Polishes what the others have bred, and starts afresh while there is nothing to polish. */
export function* refineForTeam(stages: Stages, team: Team, size: number): Task<never> {
  let candidates = stages.candidates(yield* stages.seed(SEEDS_FOR_CANDIDATES));
  for (let round = 0; ; ) {
    const bred = team.hear() as Result | undefined;
    if (bred) {
      round = bred.round;
      candidates = stages.candidates([bred.tour, ...(yield* stages.seed(SEEDS_FOR_CANDIDATES))]);
      yield* stages.polish(bred, candidates, round);
    }
    yield* stages.startAfresh(candidates, round, GENERATIONS_A_RUN * stages.members(round) * matingEffort(size));
  }
}
