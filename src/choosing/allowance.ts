// How much effort plain `solve` spends on a proof.
import type { Problem } from "../instances/problem.js";
import type { Model } from "../models/model.js";
import { stretchOf } from "../models/neighbours.js";
import type { Neighbours } from "../models/schedule.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";

// All shares are of the effort that a heuristic usually takes to converge. `bench/everyday.js routes` shows their effect.

/** A small instance nearly always has its proof in time, whatever its kind. */
const SMALL = { cities: 120, share: 2 };
/** For a larger one, where the forest has no say. */
const MIDDLE = { cities: 250, share: 0.5 };
/** The forest chooses among these. */
const SHARES = [0.25, 0.5, 1, 2];
/** A proof is worth this much waiting. */
const WORTH = 1;
/** While it runs, the heuristics get half as much as the prover. */
const WITH_HEURISTICS = 1.5;

/** `byForest` is the forest's allowance, once it has given one. */
export function allowanceFor(problem: Problem, cities: number, byForest?: number): number {
  const usual = usualEffortToConverge(problem);
  if (cities <= SMALL.cities) return SMALL.share * usual;
  return byForest ?? (cities <= MIDDLE.cities ? MIDDLE.share * usual : 0);
}

/**
 * The allowance that would have served the neighbours best, by the prover's runs on them: a proof may end the solve early,
 * and a failure is all delay. It is 0 if none pays, and undefined if the model has no such runs.
 */
export function allowanceByForest(
  problem: Problem,
  model: Model,
  prover?: string,
  neighbours?: Neighbours,
): number | undefined {
  const { selector, solvers } = model;
  const column = solvers.findIndex(({ id }) => id === prover);
  if (selector.kind !== "neighbours" || !neighbours || column < 0) return undefined;
  const usual = usualEffortToConverge(problem);
  const gainOf = (allowance: number, proof: number | null) =>
    proof !== null && proof <= allowance
      ? (1 + WORTH) * usual - Math.min(WITH_HEURISTICS * proof, usual + proof)
      : -allowance;
  let best = { allowance: 0, gain: 0 };
  const proofsByNeighbour = neighbours.rows.map((row) =>
    selector.runs[row][column].map((seconds) => seconds && stretchOf(selector, neighbours, row) * seconds),
  );
  for (const allowance of SHARES.map((share) => share * usual)) {
    let gain = 0;
    for (const [at, proofs] of proofsByNeighbour.entries()) {
      for (const proof of proofs) gain += (neighbours.weights[at] * gainOf(allowance, proof)) / proofs.length;
    }
    if (gain > best.gain) best = { allowance, gain };
  }
  return best.allowance;
}
