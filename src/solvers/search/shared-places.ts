import { createEngine } from "../../engine/create-engine.js";
import type { Tour } from "../../engine/engine.js";
import { LIN_KERNIGHAN, LocalSearch } from "../../engine/local-search.js";
import { mergePlaces, type Places } from "../../instances/reduction/places.js";
import type { Context, Strategy } from "./progress.js";
import { SearchProgress } from "./progress.js";

/** Fewer duplicates than this share of the nodes do not hinder a search. */
const LEAST_SHARE = 0.02;
/** A strategy needs more nodes than the dynamic programme takes. */
const FEWEST_PLACES = 15;

function placesOf({ engine }: Context): Places | undefined {
  const { size, geometry, fixed, kind, stages } = engine.problem;
  if (geometry.metric === "EXPLICIT" || fixed || stages || kind === "path") return undefined;
  const places = mergePlaces(geometry);
  const count = places?.members.length ?? size;
  return count >= FEWEST_PLACES && count <= (1 - LEAST_SHARE) * size ? places : undefined;
}

/** The context of a search over the places, whose tours go to the search over the nodes. */
function contextOver({ points, members, placeOf }: Places, { engine, best, control }: Context): Context {
  const { unitsPerKilometre } = engine.problem;
  const problem = { kind: "round-trip", size: members.length, geometry: points, unitsPerKilometre } as const;
  const merged = createEngine(problem, control.seed);
  const onTour = (tour: Tour) => best.offer(Int32Array.from(Array.from(tour, (place) => members[place]).flat()));
  const initialTour = Int32Array.from(new Set(best.tour.map((node) => placeOf[node])));
  // Its bound would not hold for the nodes.
  const own = {
    ...control,
    onTour,
    onBound: undefined,
    onRestart: undefined,
    hints: undefined,
    initialTour: control.initialTour && initialTour,
  };
  const context = { engine: merged, best: new SearchProgress(merged, own), control: own };
  context.best.offer(initialTour);
  return context;
}

/**
 * Nodes that share a place crowd each other's candidates, and tours that differ only in their order look diverse. So
 * the places are searched first. Rounding can make a second visit to a place pay, which is why they are not merged for
 * good: once that search has converged, its tour is polished among the nodes, and it takes turns with a search over them.
 */
export const placesFirst = (strategy: Strategy): Strategy =>
  function* (context) {
    const places = placesOf(context);
    if (!places) return yield* strategy(context);
    const merged = contextOver(places, context);
    const overPlaces = strategy(merged);
    while (!merged.best.hasConverged) {
      const effort = overPlaces.next().value;
      merged.best.spend(effort);
      yield effort;
    }
    const { engine, best } = context;
    const search = yield* LocalSearch.around(engine);
    best.offer((yield* search.descend(best.tour, LIN_KERNIGHAN)).tour);
    yield* best.seekBound();
    best.settle();
    const control = { ...context.control, team: undefined, initialTour: best.tour };
    for (const overNodes = strategy({ ...context, control }); ; ) {
      yield overNodes.next().value;
      yield overPlaces.next().value;
    }
  };
