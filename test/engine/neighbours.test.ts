import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { EdgePool } from "../../src/engine/edge-pool.js";
import { costFunction } from "../../src/instances/problem.js";
import { arcsOf } from "../support/engine.js";
import { forProblems, pointProblem } from "../support/problems.js";

function expectNearest(problem, count) {
  const cost = costFunction(problem);
  const { start, node } = createEngine(problem).nearestNeighbours(count);
  const cities = Array.from({ length: problem.depot ?? problem.size }, (_, city) => city);
  for (const a of cities) {
    const listed = [...node.subarray(start[a], start[a + 1])].filter((b) => b !== problem.depot);
    const all = cities.filter((b) => b !== a).map((b) => cost(a, b));
    expect(listed.map((b) => cost(a, b))).toEqual(all.sort((p, q) => p - q).slice(0, count));
  }
}

test("neighbour lists agree with sorting all distances", () => {
  forProblems({ min: 2, max: 120, runs: 60 }, (problem) => expectNearest(problem, 6));
});

test("neighbours on the globe reach across the date line", () => {
  const problem = pointProblem(200, new Random(1), { extent: 180, metric: "GREAT_CIRCLE" });
  problem.geometry.x = problem.geometry.x.map((latitude) => latitude - 90);
  problem.geometry.y = problem.geometry.y.map((longitude) => 2 * longitude - 180);
  expectNearest({ ...problem, unitsPerKilometre: 1000 }, 4);
});

test("a city's surroundings reach out of its cluster", () => {
  const problem = pointProblem(60, new Random(1), { extent: 100 });
  for (let city = 30; city < 60; city++) problem.geometry.x[city] += 10_000;
  const crossing = (graph) => arcsOf(graph).filter(([a, b]) => a < 30 !== b < 30).length;
  const engine = createEngine(problem);
  expect([crossing(engine.nearestNeighbours(20)), crossing(engine.surroundings()) > 0]).toEqual([0, true]);
});

test("a pool lists each edge once from each end, with its count", () => {
  const tours = [Int32Array.of(0, 1, 2, 3), Int32Array.of(0, 1, 3, 2)];
  const arcs = arcsOf(new EdgePool(createEngine(pointProblem(4, new Random(1))), tours).edges());
  expect(arcs.map((arc) => arc.join("")).sort()).toEqual("012 021 031 102 121 131 201 211 232 301 311 322".split(" "));
});
