import type { Steps } from "../../core/steps.js";
import type { Engine, Tour } from "../../engine/engine.js";
import { type LocalOptimum, LocalSearch, type Neighbourhood, popmusicTour } from "../../engine/local-search.js";
import type { Candidates } from "../candidates/sets.js";
import type { Context } from "../search/progress.js";

/** The chance that a walk passes over an open neighbour: enough for varied tours, which are still quick to improve. */
const NOISE = 0.1;

export interface SeedSettings {
  start: "walk" | "boruvka" | "popmusic";
  chain: Neighbourhood;
  /** By default, each node's surroundings. */
  candidates?: Candidates;
}

function* randomStart(engine: Engine, start: SeedSettings["start"]): Steps<Tour> {
  if (start === "popmusic") return yield* popmusicTour(engine);
  return start === "walk" ? engine.neighbourWalk(NOISE) : engine.boruvkaTour(true);
}

/** A first population: local optima below random tours of one kind, after any `starts`. */
export function* drawSeeds(
  { engine, best }: Context,
  count: number,
  { start, chain, candidates }: SeedSettings,
  starts: Tour[] = [],
): Steps<LocalOptimum[]> {
  const search = candidates ? LocalSearch.on(engine, candidates) : yield* LocalSearch.around(engine);
  const seeds: LocalOptimum[] = [];
  while (seeds.length < count) {
    const seed = yield* search.descend(starts[seeds.length] ?? (yield* randomStart(engine, start)), chain);
    seeds.push(seed);
    best.offer(seed.tour, seed.cost);
  }
  return seeds;
}
