import { type Candidates, popmusicTour } from "../../candidates/sets.js";
import type { Neighbourhood, Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { descend } from "../../tours/descend.js";
import type { Context } from "../context.js";

/** The chance that a walk passes over an open neighbour. */
const NOISE = 0.1;

export interface SeedSettings {
  start: "walk" | "popmusic";
  chain: Neighbourhood;
  /** By default, each node's surroundings. */
  candidates?: Candidates;
}

/** A first population: local optima below noisy nearest-neighbour walks, or below POPMUSIC tours. */
export function* drawSeeds({ engine, best }: Context, count: number, settings: SeedSettings): Steps<Tour[]> {
  const { start, chain, candidates } = settings;
  if (candidates) engine.useCandidates(candidates.graph, candidates.penalty);
  else engine.useSurroundings();
  const tours: Tour[] = [];
  while (tours.length < count) {
    const from = start === "walk" ? engine.neighbourWalk(NOISE) : yield* popmusicTour(engine);
    const { tour, cost } = yield* descend(engine, from, chain);
    tours.push(tour);
    best.offer(tour, cost);
  }
  return tours;
}
