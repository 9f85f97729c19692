import type { Steps } from "../../core/steps.js";
import type { Scored, Tour } from "../../engine/engine.js";
import { Population } from "../../engine/population.js";
import type { Context } from "../search/progress.js";

export interface EvolutionSettings {
  isDirected?: boolean;
  children: number;
  /** A stage ends after this many generations without a better tour, or a tenth of all so far if that is more. */
  patience: number;
  /** The same for the stage with blocks, if it differs. */
  blockPatience?: number;
  /** A stage also ends after this many generations in which no member improved. */
  idlePatience: number;
}

function* runStage({ best }: Context, population: Population, settings: EvolutionSettings, usesBlocks: boolean): Steps {
  const { children, idlePatience } = settings;
  const patience = (usesBlocks && settings.blockPatience) || settings.patience;
  let leastCost = population.fittestCost();
  for (let age = 0, stalled = 0, idle = 0; stalled < Math.max(patience, age / 10) && idle < idlePatience; age++) {
    const improved = yield* population.generation(children, usesBlocks);
    const cost = population.fittestCost();
    idle = improved > 0 ? 0 : idle + 1;
    stalled = cost < leastCost ? 0 : stalled + 1;
    leastCost = cost;
    if (cost < best.cost) best.offer(population.fittestTour(), cost);
  }
}

/** Evolves a population until it stalls, with single AB-cycles and then with blocks of them, and gives its best. */
export function* evolve(context: Context, tours: readonly Tour[], settings: EvolutionSettings): Steps<Scored> {
  const population = yield* Population.of(context.engine, tours, settings);
  yield* runStage(context, population, settings, false);
  yield* runStage(context, population, settings, true);
  return { tour: population.fittestTour(), cost: population.fittestCost() };
}
