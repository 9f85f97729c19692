import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { tourCost } from "../../src/instances/problem.js";
import { BUILT_IN_SEARCHES } from "../../src/solvers/built-in.js";
import { eaxSteps } from "../../src/solvers/eax/eax.js";
import { isValidTour } from "../../src/tours/check.js";
import { bruteForce, forProblems, PROBLEM_KINDS, pointProblem } from "../support/problems.js";

const searches = {
  eax(problem, control) {
    const steps = eaxSteps(problem, control, { population: 30, children: 10 });
    for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
  },
};
for (const [id, { load }] of Object.entries(BUILT_IN_SEARCHES)) searches[id] = await load();

/** Runs a search for at most so many steps, checking every tour that it reports. */
function run(search, problem, { steps = 5000, ...control }) {
  const result = { cost: Number.POSITIVE_INFINITY, bound: Number.NEGATIVE_INFINITY };
  let polls = 0;
  result.end = search(problem, {
    seed: 1,
    stopWhenConverged: false,
    shouldStop: () => ++polls > steps,
    onTour(tour, cost) {
      expect(isValidTour(problem, tour)).toBe(true);
      expect(cost).toBe(tourCost(problem, tour));
      expect(cost).toBeLessThan(result.cost);
      Object.assign(result, { tour, cost });
    },
    onBound: (bound) => Object.assign(result, { bound }),
    ...control,
  });
  return result;
}

// Just past the size that is solved exactly, so that the heuristics themselves are tested.
const small = Object.entries(PROBLEM_KINDS).flatMap(([kind, make]) =>
  [1, 2].map((seed) => make(kind === "asymmetric" ? 20 : 15, new Random(seed))),
);
const optima = small.map(bruteForce);

test("tiny problems are solved exactly, with a proof", () => {
  forProblems({ min: 2, max: 10, runs: 150 }, (problem) => {
    expect(run(searches.hybrid, problem, {})).toMatchObject({ end: "optimal", cost: bruteForce(problem) });
  });
});

describe.each(Object.entries(searches))("%s", (_, search) => {
  test("agrees with brute force on every kind of problem", () => {
    small.forEach((problem, index) => {
      const { cost, bound } = run(search, problem, { stopWhenConverged: true });
      expect(cost).toBe(optima[index]);
      expect(bound).toBeLessThanOrEqual(cost);
    });
  });

  test("keeps tours valid on larger problems of every kind", () => {
    for (const make of Object.values(PROBLEM_KINDS)) {
      expect(["stopped", "optimal"]).toContain(run(search, make(60, new Random(1)), { steps: 80 }).end);
    }
  });

  test("gives the same tour for the same seed", () => {
    const problem = pointProblem(150, new Random(1));
    expect(run(search, problem, { seed: 7, steps: 40 }).tour).toEqual(
      run(search, problem, { seed: 7, steps: 40 }).tour,
    );
  });

  test("stops at a target, and at once if the warm start meets it", () => {
    const problem = pointProblem(100, new Random(2));
    const { tour, cost } = run(searches.hybrid, problem, { stopWhenConverged: true });
    expect(run(search, problem, { target: cost })).toMatchObject({ end: "target", cost });
    expect(run(search, problem, { target: cost, initialTour: tour, steps: 0 })).toMatchObject({ end: "target", tour });
  });
});
