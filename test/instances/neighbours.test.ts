import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { unionGraph } from "../../src/instances/graph.js";
import { nearestNeighbours } from "../../src/instances/neighbours.js";
import { costFunction } from "../../src/instances/problem.js";
import { forProblems, pointProblem } from "../support/problems.js";

function expectNearest(problem, count) {
  const cost = costFunction(problem);
  const { start, node } = nearestNeighbours(problem, count);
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
  expectNearest(problem, 4);
});

test("a union graph lists each edge once from each end, with its count", () => {
  const { start, node, count } = unionGraph(3, [
    [0, 1, 1, 2],
    [1, 0],
  ]);
  expect([[...start], [...node], [...count]]).toEqual([
    [0, 1, 3, 4],
    [1, 0, 2, 1],
    [2, 2, 1, 1],
  ]);
});
