import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { nearestNeighbours } from "../../src/instances/neighbours.js";
import { costFunction, tourCost } from "../../src/instances/problem.js";
import { isValidTour } from "../../src/tours/check.js";
import { SHAPES } from "../../src/tours/move-shapes.js";
import { createOptimiser, LIN_KERNIGHAN, LOOSE_LIN_KERNIGHAN, THREE_OPT, TWO_OPT } from "../../src/tours/optimiser.js";
import { spaceFillingTour } from "../../src/tours/space-filling.js";
import { keepFixedEdges } from "../../src/tours/walk.js";
import { forProblems, pointProblem } from "../support/problems.js";

function loaded(problem, random) {
  const optimiser = createOptimiser(problem);
  const penalty = new Float64Array(problem.size).map(() => random.int(200) / 64);
  optimiser.useCandidates(nearestNeighbours(problem, 5), penalty);
  optimiser.load(keepFixedEdges(problem, random.permutation(problem.size)));
  return optimiser;
}

function expectTrueGain(problem, optimiser, improve) {
  const before = tourCost(problem, optimiser.read());
  const gain = improve();
  expect(isValidTour(problem, optimiser.read())).toBe(true);
  expect(gain).toBe(before - tourCost(problem, optimiser.read()));
  return gain;
}

test("the sequential moves that close to a tour number 1, 4, 20 and 148, as in Helsgaun (2009)", () => {
  const feasible = (from, to) => SHAPES.cycles.subarray(from, to).filter((cycles) => cycles === 1).length;
  expect([feasible(1, 3), feasible(3, 11), feasible(11, 59), feasible(59, 443)]).toEqual([1, 4, 20, 148]);
});

test.each([TWO_OPT, THREE_OPT, { edges: 4, steps: 5 }, LIN_KERNIGHAN, LOOSE_LIN_KERNIGHAN])(
  "each move's gain is true in %o",
  (moves) => {
    let total = 0;
    forProblems({ min: 5, max: 40, runs: 60 }, (problem, random) => {
      const optimiser = loaded(problem, random);
      while (!optimiser.isSettled()) total += expectTrueGain(problem, optimiser, () => optimiser.descend(moves, 1));
    });
    expect(total).toBeGreaterThan(0);
  },
);

test("non-sequential moves improve on 3-opt optima, by their predicted gain", () => {
  let improved = 0;
  forProblems({ min: 8, max: 150, runs: 100 }, (problem, random) => {
    const optimiser = loaded(problem, random);
    optimiser.descend(THREE_OPT);
    if (expectTrueGain(problem, optimiser, optimiser.bridge) > 0) improved++;
  });
  expect(improved).toBeGreaterThan(20);
});

test("gains stay true on a problem large enough for the block order", () => {
  const problem = pointProblem(6000, new Random(1), { extent: 1e6 });
  const optimiser = createOptimiser(problem);
  optimiser.useCandidates(nearestNeighbours(problem, 5));
  optimiser.load(spaceFillingTour(problem));
  expect(expectTrueGain(problem, optimiser, () => optimiser.descend(LIN_KERNIGHAN))).toBeGreaterThan(0);
});

test("2-opt with full lists, repeated until it rests, leaves no improving 2-opt move", () => {
  const random = new Random(2);
  const problem = pointProblem(40, random);
  const cost = costFunction(problem);
  const optimiser = createOptimiser(problem);
  optimiser.useCandidates(nearestNeighbours(problem, 39));
  optimiser.load(random.permutation(40));
  while (optimiser.descend(TWO_OPT) > 0) optimiser.load(optimiser.read());
  const tour = optimiser.read();
  for (let i = 1; i < 40; i++) {
    for (let j = i + 1; j < 40; j++) {
      const [a, b, c, d] = [tour[i - 1], tour[i], tour[j], tour[(j + 1) % 40]];
      if (a !== d) expect(cost(a, c) + cost(b, d)).toBeGreaterThanOrEqual(cost(a, b) + cost(c, d));
    }
  }
});
