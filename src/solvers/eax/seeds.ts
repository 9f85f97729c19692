import { descend } from "../../engine/descend.js";
import type { Neighbourhood, Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { type Candidates, popmusicTour } from "../candidates/sets.js";
import type { Context } from "../search/context.js";

/** The chance that a walk passes over an open neighbour. */
const NOISE = 0.1;

export interface SeedSettings {
  start: "walk" | "boruvka" | "popmusic";
  chain: Neighbourhood;
  /** By default, each node's surroundings. */
  candidates?: Candidates;
}

/** A first population: local optima below random tours of one kind, after any `starts`. */
export function* drawSeeds(
  { engine, best }: Context,
  count: number,
  settings: SeedSettings,
  starts: Tour[] = [],
): Steps<Tour[]> {
  const { start, chain, candidates } = settings;
  if (candidates) engine.useCandidates(candidates.graph, candidates.penalty);
  else engine.useSurroundings();
  const tours: Tour[] = [];
  while (tours.length < count) {
    const from =
      starts[tours.length] ??
      (start === "popmusic"
        ? yield* popmusicTour(engine)
        : start === "walk"
          ? engine.neighbourWalk(NOISE)
          : engine.boruvkaTour(true));
    const { tour, cost } = yield* descend(engine, from, chain);
    tours.push(tour);
    best.offer(tour, cost);
  }
  return tours;
}
