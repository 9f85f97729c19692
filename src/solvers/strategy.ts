import { createEngine } from "../engine/create-engine.js";
import type { Engine, Tour } from "../engine/engine.js";
import { fixedPairs } from "../tours/fixed-edges.js";
import { BestSoFar } from "./best-so-far.js";
import type { Strategy } from "./context.js";
import type { Search } from "./search.js";
import { placesFirst } from "./shared-places.js";

const EXACT_UP_TO = 14;

/** An optimal tour, where the problem is tiny or its fixed edges leave no choice. */
export function exactTour(engine: Engine): Tour | undefined {
  const { size } = engine.problem;
  if (size <= 3 || fixedPairs(engine.problem).length >= 2 * (size - 1)) return engine.spaceFillingTour();
  return size <= EXACT_UP_TO ? engine.exactTour() : undefined;
}

/** The search that solves tiny problems exactly, and otherwise follows the strategy until a stopping rule holds. */
export function searchBy(strategy: Strategy): Search {
  return function* (problem, control) {
    const engine = createEngine(problem, control.seed);
    const best = new BestSoFar(engine, control);
    const exact = exactTour(engine);
    best.offer(exact ?? control.initialTour ?? engine.spaceFillingTour());
    if (exact) {
      best.prove(best.cost);
      return best.end() ?? "optimal";
    }
    for (const steps = placesFirst(strategy)({ engine, best, control }); ; steps.next()) {
      const end = best.end();
      if (end) return end;
      yield;
    }
  };
}
