import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { popmusicTour } from "../../src/engine/local-search.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { forProblems, PROBLEM_KINDS } from "../support/problems.js";

test("every construction gives a valid tour", () => {
  forProblems({ min: 5, max: 300, runs: 80 }, (problem) => {
    const engine = createEngine(problem);
    const built = [engine.spaceFillingTour(), engine.greedyTour(), engine.randomTour(), engine.neighbourWalk(0.2)];
    for (const tour of [complete(popmusicTour(engine)), ...built]) expect(isValidTour(problem, tour)).toBe(true);
  });
});

test("the check refuses a repeat, a stranger, a missing fixed edge and a forbidden edge", () => {
  const path = PROBLEM_KINDS.path(5, new Random(1));
  expect(isValidTour(path, [0, 1, 2, 3, 4])).toBe(true);
  for (const tour of [
    [0, 1, 1, 3, 4],
    [0, 1, 7, 3, 4],
    [0, 1, 4, 2, 3],
    [0, 1, 4],
  ]) {
    expect(isValidTour(path, tour)).toBe(false);
  }
  const asymmetric = PROBLEM_KINDS.asymmetric(6, new Random(1));
  expect(isValidTour(asymmetric, [0, 3, 1, 4, 2, 5])).toBe(true);
  expect(isValidTour(asymmetric, [0, 3, 4, 1, 2, 5])).toBe(false);
});
