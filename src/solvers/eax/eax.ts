import type { Search } from "../search.js";
import { searchBy } from "../strategy.js";
import { evolve } from "./evolution.js";
import { drawSeeds } from "./seeds.js";

const K = (globalThis as any).K ?? {};
/** Nagata and Kobayashi let a stage stall for this many children of each pair. */
const STALLED_CHILDREN = K.stalledChildren ?? 1500;
const IDLE_GENERATIONS = 5;

/** EAX with restarts: a population of 3-opt optima evolves until it stalls, and a new one takes its place. */
export function restartedEax({ population, children }: { population: number; children: number }): Search {
  const settings = { children, patience: STALLED_CHILDREN / children, idlePatience: IDLE_GENERATIONS };
  return searchBy(function* (context) {
    const { initialTour } = context.control;
    for (let given = initialTour ? [initialTour] : []; ; given = []) {
      const seeds = yield* drawSeeds(context, population - given.length);
      const { cost } = yield* evolve(context, [...given, ...seeds], settings);
      context.best.endRestart(cost);
      yield* context.best.seekBound();
    }
  });
}
