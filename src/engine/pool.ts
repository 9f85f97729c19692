import type { Engine, Tour, ValuedGraph } from "./engine.js";

/** Starts a new pool of edges in the engine, with those of these tours. */
export function startPool(engine: Engine, tours: readonly Tour[]): void {
  engine.clearPool();
  for (const tour of tours) engine.poolTour(tour);
}

/** Every edge of the tours, both ways, with the number of tours that have it. */
export function edgesOf(engine: Engine, tours: readonly Tour[]): ValuedGraph {
  startPool(engine, tours);
  return engine.pooledEdges();
}
