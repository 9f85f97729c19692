import type { Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { descend } from "../../tours/descend.js";
import { THREE_OPT } from "../../tours/neighbourhoods.js";
import type { Context } from "../strategy.js";

const K = (globalThis as any).K ?? {};
/** The chance that a walk passes over an open neighbour. */
const NOISE = K.noise ?? 0.2;

/**
 * A first population: 3-opt optima from noisy nearest-neighbour walks. EAX needs half the generations from these that
 * it needs from 2-opt optima.
 */
export function* drawSeeds({ engine, best }: Context, count: number): Steps<Tour[]> {
  const tours: Tour[] = [];
  engine.useSurroundings();
  while (tours.length < count) {
    const { tour, cost } = yield* descend(engine, engine.neighbourWalk(NOISE), K.seedMove ?? THREE_OPT);
    tours.push(tour);
    best.offer(tour, cost);
  }
  return tours;
}
