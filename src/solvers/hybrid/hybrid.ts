import { Random } from "../../core/random.js";
import type { Problem } from "../../instances/problem.js";
import type { Search } from "../search.js";
import { Standings } from "../standings.js";
import { createElites } from "./elites.js";
import { createEngines, type Engines, LARGE, type Task } from "./engines.js";

const SMALLEST_POPULATION = 20;
/** From a few hundred nodes on, a small population seldom reaches the optimum. A large problem can afford no other. */
const firstPopulation = (size: number) =>
  size < LARGE ? Math.min(50, Math.max(SMALLEST_POPULATION, size / 16)) : SMALLEST_POPULATION;
const GROWTH = 1.4;
const LARGEST_POPULATION = 300;
/** Keeps a population to about 200 MB. */
const MOST_NODES_IN_POPULATION = 5_000_000;
const SEEDS_FOR_CANDIDATES = 30;
const POPMUSIC_TOURS = 10;
/** The effort of fresh LKH runs in a round, as a share of EAX's. */
const FRESH_SHARE = { first: 0.75, least: 0.5, most: 3 };
/** The most effort for going on with LKH from where EAX stalls, as a share of EAX's. */
const RUN_SHARE = 0.5;
/** The POPMUSIC tours in each candidate set of a large problem's opening. */
const OPENING_TOURS = [6, 12, 24];
/** EAX's effort grows with n², so this keeps the opening in proportion to the first round. */
const openingEffort = (size: number) => (size * size) / 8;

/** A good tour early on a large problem: LKH from the best tour, on ever richer candidates. */
function* openLarge(size: number, standings: Standings, engines: Engines): Task<void> {
  for (const tours of OPENING_TOURS) {
    const candidates = engines.candidates([standings.tour, ...(yield* engines.seed(tours / 3))], tours);
    yield* engines.descend(candidates);
    yield* engines.runLkh(candidates, { patience: SMALLEST_POPULATION, effort: openingEffort(size) }, standings.tour);
  }
}

/**
 * Rounds of growing size. In each, EAX evolves a new population, and LKH goes on from where it stalls, with that
 * population's edges as candidates. LKH also starts afresh, for a share of the effort that
 * grows where EAX does no better or keeps ending in the same place. Every result is recombined with those before it.
 */
function* rounds(problem: Problem, standings: Standings, random: Random, isWarm: boolean): Task<never> {
  const engines = createEngines(problem, standings, random);
  const elites = createElites(standings, engines);
  const largest = Math.min(LARGEST_POPULATION, MOST_NODES_IN_POPULATION / problem.size);
  yield* engines.descend();
  if (problem.size >= LARGE) yield* openLarge(problem.size, standings, engines);
  if (problem.size >= LARGE || isWarm) yield* elites.add({ tour: standings.tour, cost: standings.cost });

  for (let round = 0, share = FRESH_SHARE.first; ; round++) {
    const members = Math.min(largest, firstPopulation(problem.size) * GROWTH ** round);
    const seeds = yield* engines.seed(members);
    const bred = yield* engines.breed(seeds);
    const edges = [bred.tour, ...elites.tours(), ...seeds.slice(0, SEEDS_FOR_CANDIDATES)];
    const candidates = engines.candidates(edges, POPMUSIC_TOURS);
    const polished = yield* engines.runLkh(
      candidates,
      { patience: members, effort: RUN_SHARE * bred.effort },
      bred.tour,
    );
    const repeated = elites.has(polished.cost);
    yield* elites.add(polished);
    standings.endRestart(polished.cost);
    if (round === 0) standings.seekBound();

    const limits = { patience: 1.5 * members, effort: Math.max(share, RUN_SHARE) * bred.effort };
    let lkhLeads = repeated;
    for (let effort = 0; effort < share * bred.effort; ) {
      const fresh = yield* engines.runLkh(candidates, limits);
      effort += fresh.effort;
      lkhLeads ||= fresh.cost <= polished.cost;
      yield* elites.add(fresh);
    }
    share = lkhLeads ? Math.min(FRESH_SHARE.most, 2 * share) : Math.max(FRESH_SHARE.least, share / 1.5);
  }
}

export const hybrid: Search = (problem, control) => {
  const standings = new Standings(problem, control);
  const search = rounds(problem, standings, new Random(control.seed), control.initialTour !== undefined);
  for (; ; search.next()) {
    const end = standings.end();
    if (end) return end;
  }
};
