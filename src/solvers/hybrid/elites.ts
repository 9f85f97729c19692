import type { Standings } from "../standings.js";
import type { Engines, Task } from "./engines.js";

const MOST_ELITES = 30;
/** Where many edges tie, tours of one cost can go wrong in different places. */
const MOST_OF_ONE_COST = 4;

/** The best results of all restarts, kept to be recombined. */
export function createElites(standings: Standings, engines: Engines) {
  let elites: { tour: Int32Array; cost: number }[] = [];
  const countOf = (cost: number) => elites.filter((elite) => elite.cost === cost).length;
  const tours = () => elites.map(({ tour }) => tour);

  return {
    has: (cost: number): boolean => countOf(cost) > 0,
    tours,

    /** Takes in a tour, merges it with the best tour, and recombines it with the other elites by EAX. */
    *add(elite: { tour: Int32Array; cost: number }): Task<void> {
      standings.offer(engines.merge(elite.tour, standings.tour));
      if (countOf(elite.cost) === MOST_OF_ONE_COST) return;
      elites = [...elites, elite].sort((a, b) => a.cost - b.cost).slice(0, MOST_ELITES);
      if (elites.length > 1) yield* engines.breed(tours());
    },
  };
}
