import type { Scored } from "../../engine/descend.js";
import type { Tour } from "../../engine/engine.js";
import { finishTask, type Steps } from "../../engine/steps.js";
import type { Context } from "../search/context.js";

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

function* runStage({ engine, best }: Context, settings: EvolutionSettings, usesBlocks: boolean): Steps {
  const { children, idlePatience } = settings;
  const patience = (usesBlocks && settings.blockPatience) || settings.patience;
  let leastCost = engine.fittestCost();
  for (let age = 0, stalled = 0, idle = 0; stalled < Math.max(patience, age / 10) && idle < idlePatience; age++) {
    engine.beginGeneration(children, usesBlocks);
    yield* finishTask(engine);
    const cost = engine.fittestCost();
    idle = engine.improvedMembers() > 0 ? 0 : idle + 1;
    stalled = cost < leastCost ? 0 : stalled + 1;
    leastCost = cost;
    if (cost < best.cost) best.offer(engine.fittestTour(), cost);
  }
}

/** Evolves a population until it stalls, with single AB-cycles and then with blocks of them, and gives its best. */
export function* evolve(context: Context, tours: readonly Tour[], settings: EvolutionSettings): Steps<Scored> {
  const { engine } = context;
  engine.startPopulation(settings.isDirected ?? false);
  for (const tour of tours) engine.addMember(tour);
  yield* runStage(context, settings, false);
  yield* runStage(context, settings, true);
  return { tour: engine.fittestTour(), cost: engine.fittestCost() };
}
