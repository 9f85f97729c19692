import type { Problem } from "../../instances/problem.js";
import { createPartitionCrossover } from "../../tours/partition-crossover.js";
import type { Standings } from "../standings.js";
import type { Engines, Task } from "./engines.js";

const MOST_ELITES = 30;

/** The best results of all restarts, one of each cost, kept to be recombined. */
export function createElites(problem: Problem, standings: Standings, engines: Engines) {
  const crossover = createPartitionCrossover(problem);
  let elites: { tour: Int32Array; cost: number }[] = [];
  const has = (cost: number) => elites.some((elite) => elite.cost === cost);
  const tours = () => elites.map(({ tour }) => tour);

  return {
    has,
    tours,

    /** Takes in a tour, and recombines it with the best tour by GPX and with the other elites by EAX. */
    *add(elite: { tour: Int32Array; cost: number }): Task<void> {
      standings.offer(crossover(elite.tour, standings.tour));
      if (has(elite.cost)) return;
      elites = [...elites, elite].sort((a, b) => a.cost - b.cost).slice(0, MOST_ELITES);
      if (elites.length > 1) yield* engines.breed(tours());
    },
  };
}
