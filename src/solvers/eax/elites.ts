import type { Scored, Tour } from "../../engine/engine.js";

/** Enough for a strong population, and few enough to recombine after every round. */
const MOST_ELITES = 30;
/** Where many edges tie, tours of one cost can go wrong in different places. */
const MOST_OF_ONE_COST = 4;

/** The best results of all restarts, kept to be recombined. */
export class Elites {
  private members: Scored[] = [];

  get tours(): Tour[] {
    return this.members.map(({ tour }) => tour);
  }

  countOf(cost: number): number {
    return this.members.filter((elite) => elite.cost === cost).length;
  }

  /** False if there are enough of that cost. */
  admit({ tour, cost }: Scored): boolean {
    if (this.countOf(cost) === MOST_OF_ONE_COST) return false;
    this.members = [...this.members, { tour, cost }].sort((a, b) => a.cost - b.cost).slice(0, MOST_ELITES);
    return true;
  }
}
