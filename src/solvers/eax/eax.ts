import { OR_CHAIN, THREE_OPT } from "../../engine/local-search.js";
import type { Search } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import { evolve } from "./evolution.js";
import { drawSeeds, type SeedSettings } from "./seeds.js";

/** A stage may stall for this many children of each pair. Nagata and Kobayashi allow 1,500, but start from worse tours. */
const STALLED_CHILDREN = 600;
const IDLE_GENERATIONS = 2;
/** Restarts take these in turn, since populations of one kind tend to end in the same local optimum. */
const SEEDINGS: SeedSettings[] = [
  { start: "walk", chain: OR_CHAIN },
  { start: "popmusic", chain: OR_CHAIN },
  { start: "walk", chain: THREE_OPT },
];

/** EAX with restarts: a population of local optima evolves until it stalls, and a new one takes its place. */
export function restartedEax({ population, children }: { population: number; children: number }): Search {
  const settings = { children, patience: STALLED_CHILDREN / children, idlePatience: IDLE_GENERATIONS };
  return searchBy(function* (context) {
    const { initialTour } = context.control;
    for (let restart = 0; ; restart++) {
      const given = initialTour && restart === 0 ? [initialTour] : [];
      const seeds = yield* drawSeeds(context, population - given.length, SEEDINGS[restart % SEEDINGS.length]);
      const { cost } = yield* evolve(context, [...given, ...seeds.map(({ tour }) => tour)], settings);
      context.best.endRestart(cost);
      yield* context.best.seekBound();
    }
  });
}
