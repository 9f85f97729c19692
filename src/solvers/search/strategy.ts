import type { Steps } from "../../core/steps.js";
import { createEngine, releaseEngine } from "../../engine/create-engine.js";
import type { Engine, Tour } from "../../engine/engine.js";
import { fixedPairs } from "../../instances/fixed-edges.js";
import type { Strategy } from "./progress.js";
import { SearchProgress } from "./progress.js";
import type { Search, SearchControl, SearchEnd } from "./search.js";
import { placesFirst } from "./shared-places.js";

/** The dynamic programme takes about two milliseconds at this size, and twice as long with each further node. */
const EXACT_UP_TO = 14;

/** An optimal tour, where the problem is tiny or its fixed edges leave no choice. */
export function exactTour(engine: Engine): Tour | undefined {
  const { size } = engine.problem;
  if (size <= 3 || fixedPairs(engine.problem).length >= 2 * (size - 1)) return engine.spaceFillingTour();
  return size <= EXACT_UP_TO ? engine.exactTour() : undefined;
}

function* follow(strategy: Strategy, engine: Engine, control: SearchControl): Steps<SearchEnd> {
  const best = new SearchProgress(engine, control);
  const exact = exactTour(engine);
  best.offer(exact ?? control.initialTour ?? control.firstTour ?? engine.spaceFillingTour());
  best.prove(control.bound);
  if (exact) {
    best.prove(best.cost);
    return best.end() ?? "optimal";
  }
  for (const steps = placesFirst(strategy)({ engine, best, control }); ; ) {
    const handed = control.handedOn?.();
    if (handed) best.offer(handed);
    const effort = best.end() ? 0 : steps.next().value;
    best.spend(effort);
    const end = best.end();
    if (end) return end;
    yield effort;
  }
}

/** The search that solves tiny problems exactly, and otherwise follows the strategy until a stopping rule holds. */
export function searchBy(strategy: Strategy): Search {
  return function* (problem, control) {
    const engine = createEngine(problem, control.seed, {
      nearest: control.hints?.nearest,
      penalties: control.penalties,
    });
    try {
      return yield* follow(strategy, engine, control);
    } finally {
      releaseEngine(engine);
    }
  };
}
