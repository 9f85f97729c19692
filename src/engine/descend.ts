import type { Engine, Neighbourhood, Tour } from "./engine.js";
import { finishTask, type Steps } from "./steps.js";

/** A tour with its cost. Neither is ever changed. */
export interface Scored {
  tour: Tour;
  cost: number;
}

/** The local optimum below a tour, over the candidates in use. */
export function* descend(engine: Engine, from: Tour, neighbourhood: Neighbourhood): Steps<Scored> {
  engine.beginDescent(from, neighbourhood);
  yield* finishTask(engine);
  return { tour: engine.currentTour(), cost: engine.currentCost() };
}
