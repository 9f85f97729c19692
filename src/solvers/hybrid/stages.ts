import type { Candidates } from "../../candidates/sets.js";
import type { Random } from "../../core/random.js";
import type { Problem } from "../../instances/problem.js";
import type { Standings } from "../standings.js";
import { createElites } from "./elites.js";
import { createEngines, LARGE, type Outcome, type Task } from "./engines.js";

const SMALLEST_POPULATION = 20;
/** From a few hundred nodes on, a small population seldom reaches the optimum. A large problem can afford no other. */
const firstPopulation = (size: number) =>
  size < LARGE ? Math.min(30, Math.max(SMALLEST_POPULATION, size / 16)) : SMALLEST_POPULATION;
const GROWTH = 1.4;
const LARGEST_POPULATION = 300;
/** Keeps a population to about 200 MB. */
const MOST_NODES_IN_POPULATION = 5_000_000;
export const SEEDS_FOR_CANDIDATES = 30;
const POPMUSIC_TOURS = 10;
/** The most effort for going on with LKH from where EAX stalls, as a share of EAX's. */
const POLISH_SHARE = 0.5;
/** The POPMUSIC tours in each candidate set of a large problem's opening. */
const OPENING_TOURS = [6, 12, 24];
/** EAX's effort grows with n², so this keeps the opening in proportion to the first round. */
const openingEffort = (size: number) => (size * size) / 8;

export type Stages = ReturnType<typeof createStages>;

/** What the hybrid's rounds are made of, whether one thread goes through them or a team. */
export function createStages(problem: Problem, standings: Standings, random: Random) {
  const { size } = problem;
  const engines = createEngines(problem, standings, random);
  const elites = createElites(standings, engines);
  const largest = Math.min(LARGEST_POPULATION, MOST_NODES_IN_POPULATION / size);
  const members = (round: number) => Math.min(largest, firstPopulation(size) * GROWTH ** round);

  return {
    seed: engines.seed,
    breed: engines.breed,
    members,

    /** A fair tour at once. On a large problem, a good one early: LKH from the best tour, on ever richer candidates. */
    *open(isWarm: boolean): Task<void> {
      yield* engines.descend();
      for (const tours of size >= LARGE ? OPENING_TOURS : []) {
        const candidates = engines.candidates([standings.tour, ...(yield* engines.seed(tours / 3))], tours);
        yield* engines.descend(candidates);
        const limits = { patience: SMALLEST_POPULATION, effort: openingEffort(size) };
        yield* engines.runLkh(candidates, limits, standings.tour);
      }
      if (size >= LARGE || isWarm) yield* elites.add({ tour: standings.tour, cost: standings.cost });
    },

    /** From the edges of these tours, of all earlier results and of fresh POPMUSIC tours. */
    candidates: (tours: Int32Array[]): Candidates => engines.candidates([...tours, ...elites.tours()], POPMUSIC_TOURS),

    /** LKH from where EAX has stalled, which ends an independent restart. Says whether one has ended there before. */
    *polish(bred: Outcome, candidates: Candidates, round: number): Task<{ cost: number; repeated: boolean }> {
      const limits = { patience: members(round), effort: POLISH_SHARE * bred.effort };
      const polished = yield* engines.runLkh(candidates, limits, bred.tour);
      const repeated = elites.has(polished.cost);
      yield* elites.add(polished);
      standings.endRestart(polished.cost);
      if (round === 0) standings.seekBound();
      return { cost: polished.cost, repeated };
    },

    /** LKH from scratch. */
    *startAfresh(candidates: Candidates, round: number, effort: number): Task<Outcome> {
      const fresh = yield* engines.runLkh(candidates, { patience: 1.5 * members(round), effort });
      yield* elites.add(fresh);
      return fresh;
    },
  };
}
