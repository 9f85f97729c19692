// The hybrid on several threads: every other one runs EAX, and those between take its results on with LKH. Rounds take
// about the same time under any seed, so threads that merely raced would gain little.
import type { Steps } from "../../engine/steps.js";
import type { Team } from "../search.js";
import { type Outcome, SEEDS_FOR_CANDIDATES, type Stages } from "./stages.js";

/** A fresh run gets about as much effort as 40 generations of EAX, so that no result of EAX waits long. */
const runEffort = (members: number, size: number) => 40 * members * (400 + size / 10);

interface Result extends Outcome {
  round: number;
}

/** Evolves ever larger populations, and hands over the best tour of each. */
export function* breedForTeam(stages: Stages, team: Team): Steps<never> {
  for (let round = 0; ; round++) {
    const bred = yield* stages.breed(yield* stages.seed(stages.members(round)));
    team.tell({ ...bred, round } satisfies Result);
  }
}

/** Polishes what the others have bred, and starts afresh while there is nothing to polish. */
export function* refineForTeam(stages: Stages, team: Team, size: number): Steps<never> {
  let candidates = yield* stages.candidates(yield* stages.seed(SEEDS_FOR_CANDIDATES));
  for (let round = 0; ; ) {
    const bred = team.hear() as Result | undefined;
    if (bred) {
      round = bred.round;
      candidates = yield* stages.candidates([bred.tour, ...(yield* stages.seed(SEEDS_FOR_CANDIDATES))]);
      yield* stages.polish(bred, candidates, round);
    }
    yield* stages.startAfresh(candidates, round, runEffort(stages.members(round), size));
  }
}
