// The features that a solve has from the first turn of `lkh-alpha`.
import { EFFORT_PER_SECOND } from "../../dist/engine/steps.js";
import { FIRST_TURN_FEATURES, firstTurnEffort, firstTurnFeatures } from "../../dist/features/first-turn.js";
import { searchOf } from "../../dist/solvers/built-in.js";

/** Apart from the seeds of the timed runs, whose luck would otherwise show in the features. */
const SEED = 70_000;

/** As cells of the table of features, with the turn's effort as their cost. */
export function measureFirstTurn(problem) {
  const effort = firstTurnEffort(problem.size);
  if (effort === undefined) return NO_FIRST_TURN;
  const restarts = [];
  let bound = Number.NEGATIVE_INFINITY;
  const steps = searchOf({ search: "lkh-alpha" })(problem, {
    ...{ seed: SEED, stopWhenConverged: false, onTour() {} },
    onRestart: (cost) => restarts.push(cost),
    onBound: (proven) => {
      bound = proven;
    },
  });
  for (let left = effort * EFFORT_PER_SECOND; left > 0; ) {
    const { done, value } = steps.next();
    left -= done ? left : (value ?? 0);
  }
  steps.return();
  return { ...firstTurnFeatures(restarts, bound), "seconds.turn": Number(effort.toPrecision(3)) };
}

export const NO_FIRST_TURN = {
  ...Object.fromEntries(FIRST_TURN_FEATURES.map((name) => [name, null])),
  "seconds.turn": 0,
};
