import { Random } from "../../src/core/random.js";
import { evaluate } from "../../src/index.js";

export const FAILED = Number.POSITIVE_INFINITY;
export const QUICK = { trees: 25, seed: 1, selector: "auto" } as const;

/** A scenario with the uniform features `signal` and `noise`, in groups of their own. `timesOf` gives one run a solver. */
export function madeUpScenario({
  size = 120,
  seed = 1,
  cutoff = 100,
  solvers = ["left", "right"],
  timesOf,
  costs = {},
}) {
  const random = new Random(seed);
  const column = () => Array.from({ length: size }, () => random.float());
  const features = ["signal", "noise"].map((name) => ({ name: `${name}.value`, group: name, values: column() }));
  return {
    name: "made-up",
    cutoff,
    solvers,
    instances: features[0].values.map((signal, row) => ({
      name: `instance-${row}`,
      runs: timesOf(signal, random).map((seconds) => [seconds]),
    })),
    features,
    featureGroups: features.map(({ group }) => ({
      name: group,
      requires: [],
      seconds: Array(size).fill(costs[group] ?? 0),
    })),
  };
}

/** Each solver needs over half the cutoff on its own side of `signal`, so that only selection helps. */
export const complementary = (options = {}) =>
  madeUpScenario({
    timesOf: (signal, random) =>
      signal < 0.55 ? [55 + 20 * random.float(), FAILED] : [FAILED, 55 + 20 * random.float()],
    ...options,
  });

/** The first solver is faster on most instances, and no feature tells which. */
export const lopsided = (options = {}) =>
  madeUpScenario({ timesOf: (_, random) => [10 + 4 * random.float(), 13 + 20 * random.float()], ...options });

/** `left` is quick below a signal of 0.5 and `right` above it, by a quality that is to be lowered. */
export function ofQuality(goal = {}, options = {}) {
  const timesOf = (signal, random) =>
    (signal < 0.5 ? [0, 2] : [3, 0]).map((excess) => excess - 1 + random.float() / 10);
  return {
    ...madeUpScenario({ cutoff: 1, timesOf, ...options }),
    goal: { kind: "quality", measure: "error", ...goal },
  };
}

/** A quick evaluation in this thread. */
export const evaluated = (scenario, options = {}) =>
  evaluate({ scenario, notes: [] }, { trees: 10, jobs: 1, folds: 4, ...options });
