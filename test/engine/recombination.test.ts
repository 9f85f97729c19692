import { expect, test } from "vitest";
import { complete } from "../../src/core/steps.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { Population } from "../../src/engine/population.js";
import { tourCost } from "../../src/instances/problem.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { expectSound, threeOptTours } from "../support/engine.js";
import { forProblems } from "../support/problems.js";

test("a GPX child is valid, never worse than a parent, and often better than both", () => {
  let better = 0;
  forProblems({ min: 8, max: 400, runs: 80 }, (problem) => {
    const engine = createEngine(problem);
    const [a, b] = threeOptTours(engine, 2);
    const child = engine.partitionCrossover(a, b);
    const gain = Math.min(tourCost(problem, a), tourCost(problem, b)) - tourCost(problem, child);
    expect(isValidTour(problem, child)).toBe(true);
    expect(gain).toBeGreaterThanOrEqual(0);
    if (gain > 0) better++;
  });
  expect(better).toBeGreaterThan(10);
});

test.each(["single", "block"])("EAX children of %s E-sets are valid and cost what was predicted", (stage) => {
  let improved = 0;
  forProblems({ min: 8, max: 200, runs: 50 }, (problem) => {
    const engine = createEngine(problem);
    const population = complete(Population.of(engine, threeOptTours(engine, 6)));
    for (let generation = 0; generation < 8; generation++) {
      improved += complete(population.generation(10, stage === "block"));
      expectSound(problem, { tour: population.fittestTour(), cost: population.fittestCost() });
    }
  });
  expect(improved).toBeGreaterThan(100);
});

test("absorbing a donor's cycles keeps a tour valid and never lengthens it", () => {
  forProblems({ min: 8, max: 200, runs: 80 }, (problem) => {
    const engine = createEngine(problem);
    const [host, donor] = threeOptTours(engine, 2);
    const child = engine.absorb(host, donor);
    expect(isValidTour(problem, child)).toBe(true);
    expect(tourCost(problem, child)).toBeLessThanOrEqual(tourCost(problem, host));
  });
});
