// From the leaves that an instance falls in to its neighbours, and to how familiar it is.
import type { Neighbours } from "./schedule.js";

const MOST_NEIGHBOURS = 100;
/** An instance is wholly unfamiliar once the trees agree on it only this share as well as on its neighbours. */
const LEAST_AGREEMENT = 0.4;

export interface Votes {
  /** The training instances with the most votes, and those votes. */
  rows: number[];
  votes: number[];
  /** How much two trees' leaves overlap, from 0 to 1. */
  agreement: number;
}

/** Each leaf shares one vote among its instances (Meinshausen 2006). Those that are kin get none. */
export function votesIn(leaves: number[][], instances: number, isKin?: (row: number) => boolean): Votes {
  const votes = new Float64Array(instances);
  const rows: number[] = [];
  // The sums of the products of two trees' votes: of a tree with itself, and with each earlier one.
  let [own, shared] = [0, 0];
  for (const leaf of leaves) {
    const others = isKin ? leaf.filter((row) => !isKin(row)) : leaf;
    const share = 1 / others.length;
    for (const row of others) {
      if (votes[row] === 0) rows.push(row);
      own += share * share;
      shared += share * votes[row];
      votes[row] += share;
    }
  }
  const nearest = rows.sort((a, b) => votes[b] - votes[a] || a - b).slice(0, MOST_NEIGHBOURS);
  const agreement = leaves.length > 1 && own > 0 ? (2 * shared) / (leaves.length - 1) / own : 1;
  return { rows: nearest, votes: nearest.map((row) => votes[row]), agreement };
}

/**
 * From 0 to 1. Trees that split on different features agree on the neighbours of an instance like those that they were grown
 * on, and scatter their votes for one of another kind. `usual` is their agreement on each training instance.
 */
export function unfamiliarityOf({ rows, votes, agreement }: Votes, usual: readonly number[]): number {
  const expected = rows.reduce((sum, row, at) => sum + votes[at] ** 2 * usual[row], 0);
  const total = votes.reduce((sum, vote) => sum + vote ** 2, 0);
  const shortfall = expected > 0 ? 1 - (agreement * total) / expected : 0;
  return Math.max(0, Math.min(1, shortfall / (1 - LEAST_AGREEMENT)));
}

/**
 * A weight is the square of the votes, since single votes are scattered over instances that have little in common. For an
 * unfamiliar instance the closest matches are not close, so the weights flatten to the votes themselves.
 */
export const neighboursFrom = ({ rows, votes }: Votes, unfamiliarity = 0): Neighbours => ({
  rows,
  weights: votes.map((vote) => vote ** (2 - unfamiliarity)),
  unfamiliarity,
});
