import type { Scored } from "../../engine/descend.js";
import type { Steps } from "../../engine/steps.js";
import type { Context } from "./context.js";

/** Kicks the local optimum that the engine holds so many times. */
export function* kick({ engine, best }: Context, count: number, reach: number): Steps<Scored> {
  for (let left = count; left > 0; yield engine.spent()) {
    left -= engine.kick(left, reach);
    if (engine.currentCost() < best.cost) best.offer(engine.currentTour(), engine.currentCost());
  }
  return { tour: engine.currentTour(), cost: engine.currentCost() };
}
