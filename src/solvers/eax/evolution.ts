import type { Random } from "../../core/random.js";
import type { Breeder } from "./generation.js";
import type { Individual } from "./individual.js";

export interface EvolutionSettings {
  children: number;
  /** A stage ends after this many generations without a better tour, or a tenth of all so far if that is more. */
  patience: number;
  /** It also ends after this many generations in which no member improved. */
  idlePatience: number;
}

const fittest = (population: Individual[]) => population.reduce((best, one) => (one.cost < best.cost ? one : best));

/** Evolves a population until it stalls, with single cycles and then with blocks. Yields the best member each generation. */
export function* evolve(
  breeder: Breeder,
  population: Individual[],
  { children, patience, idlePatience }: EvolutionSettings,
  random: Random,
): Generator<Individual, void> {
  breeder.enrol(population);
  let bestCost = fittest(population).cost;
  for (const stage of ["single", "block"] as const) {
    for (let age = 0, stalled = 0, idle = 0; stalled < Math.max(patience, age / 10) && idle < idlePatience; age++) {
      idle = breeder.generation(population, stage, children, random) > 0 ? 0 : idle + 1;
      const best = fittest(population);
      stalled = best.cost < bestCost ? 0 : stalled + 1;
      bestCost = best.cost;
      yield best;
    }
  }
}
