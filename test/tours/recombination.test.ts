import { expect, test } from "vitest";
import { nearestNeighbours } from "../../src/instances/neighbours.js";
import { tourCost } from "../../src/instances/problem.js";
import { createBreeder } from "../../src/solvers/eax/generation.js";
import { Individual } from "../../src/solvers/eax/individual.js";
import { isValidTour } from "../../src/tours/check.js";
import { createOptimiser } from "../../src/tours/optimiser.js";
import { createPartitionCrossover } from "../../src/tours/partition-crossover.js";
import { createSeeder } from "../../src/tours/seeds.js";
import { spaceFillingTour } from "../../src/tours/space-filling.js";
import { forProblems } from "../support/problems.js";

const seeds = (problem, count, random) => [
  ...createSeeder(problem, createOptimiser(problem), spaceFillingTour(problem))(count, random),
];

test("a GPX child is valid, never worse than a parent, and often better than both", () => {
  let better = 0;
  forProblems({ min: 8, max: 400, runs: 80 }, (problem, random) => {
    const [a, b] = seeds(problem, 2, random);
    const child = createPartitionCrossover(problem)(a, b);
    const gain = Math.min(tourCost(problem, a), tourCost(problem, b)) - tourCost(problem, child);
    expect(isValidTour(problem, child)).toBe(true);
    expect(gain).toBeGreaterThanOrEqual(0);
    if (gain > 0) better++;
  });
  expect(better).toBeGreaterThan(10);
});

test.each(["single", "block"])("EAX children of %s E-sets are valid and cost what was predicted", (stage) => {
  let improved = 0;
  forProblems({ min: 8, max: 200, runs: 50 }, (problem, random) => {
    const population = seeds(problem, 6, random).map((tour) => new Individual(problem, tour));
    const breeder = createBreeder(problem, nearestNeighbours(problem, 10));
    breeder.enrol(population);
    for (let generation = 0; generation < 5; generation++)
      improved += breeder.generation(population, stage, 10, random);
    for (const { order, cost } of population) {
      expect(isValidTour(problem, order)).toBe(true);
      expect(cost).toBe(tourCost(problem, order));
    }
  });
  expect(improved).toBeGreaterThan(100);
});

test("absorbing a donor's cycles keeps a tour valid and never lengthens it", () => {
  forProblems({ min: 8, max: 200, runs: 80 }, (problem, random) => {
    const [host, donor] = seeds(problem, 2, random);
    const child = createBreeder(problem, nearestNeighbours(problem, 10)).absorb(host, donor, random);
    expect(isValidTour(problem, child)).toBe(true);
    expect(tourCost(problem, child)).toBeLessThanOrEqual(tourCost(problem, host));
  });
});
