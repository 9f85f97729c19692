import { describe, expect, test } from "vitest";
import { optimumOf, smallCase } from "../../bench/proofs/small-cases.js";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { branchAndCut, canProve, MOST_NODES, survivingEdges } from "../../src/exact/branch-and-cut.js";
import { verifyCertificate } from "../../src/exact/verify/verify.js";
import { readInstance } from "../../src/formats/instance-file.js";
import { costFunction, tourCost } from "../../src/instances/problem.js";
import { reduce } from "../../src/instances/reduction/reduce.js";
import { pointProblem } from "../support/problems.js";
import { needSharedData, sharedData } from "../support/shared.js";

function seededCase(seed, cities) {
  const { instance, order } = smallCase(new Random(seed), cities);
  const { problem, toNodes } = reduce(instance, { keepCities: true });
  return { problem, start: toNodes(order) };
}

/** Checks the certificate, and what the search has told on its way. */
function prove(problem, start) {
  const [bounds, costs] = [[], [tourCost(problem, start)]];
  const onTour = (tour) => costs.push(tourCost(problem, tour));
  const onBound = (bound) => bounds.push(bound);
  const proof = complete(branchAndCut(problem, { best: () => start, onTour, onBound, certify: true }));
  const stored = JSON.parse(JSON.stringify(proof.certificate));
  expect(verifyCertificate(problem, stored)).toMatchObject({ tour: proof.tour, cost: proof.cost });
  expect(bounds.every((bound, at) => Number.isInteger(bound) && !(bound <= bounds[at - 1]))).toBe(true);
  expect(costs.every((cost, at) => !(cost >= costs[at - 1]))).toBe(true);
  expect([bounds.at(-1), costs.at(-1)]).toEqual([proof.cost, proof.cost]);
  return proof;
}

test("proofs from random tours agree with dynamic programming", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const { problem, start } = seededCase(seed, 1 + (seed % 12));
    expect(prove(problem, start).cost, `seed ${seed}`).toBe(optimumOf(problem, costFunction(problem)));
  }
});

test("proofs of larger cases, some of which branch, pass the checker", () => {
  const cases = Array.from({ length: 40 }, (_, seed) => seededCase(seed, 20 + (seed % 15)));
  expect(cases.filter(({ problem, start }) => prove(problem, start).nodes > 1).length).toBeGreaterThan(0);
});

test("tours that cost 2^50 are told apart by 1", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const [random, size] = [new Random(seed), 12];
    const matrix = new Float64Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++)
        matrix[a * size + b] = matrix[b * size + a] = 2 ** 46 * (1 + random.int(3)) + random.int(5);
    }
    const problem = { kind: "round-trip", size, geometry: { metric: "EXPLICIT", size, matrix, symmetric: true } };
    expect(prove(problem, random.permutation(size)).cost).toBe(optimumOf(problem, costFunction(problem)));
  }
});

describe("published optima are proven from the file's own order", () => {
  test.for([
    ["tsplib/gr48.tsp", 5046],
    ["tsplib/pr76.tsp", 108159],
    ["tsplib/gr96.tsp", 55209],
    ["tsplib/brg180.tsp", 1950],
    ["tsplib-asymmetric/br17.atsp", 39],
    ["tsplib-asymmetric/ftv47.atsp", 1776],
    ["tsplib-asymmetric/p43.atsp", 5620],
  ])("%s", async ([file, optimum], context) => {
    needSharedData(context);
    const instance = await readInstance(sharedData(file));
    const { problem, toNodes, leastLength } = reduce(instance);
    const { cost } = prove(problem, toNodes(instance.ids.map((_, city) => city)));
    expect(leastLength(cost)).toBeCloseTo(optimum, 6);
  });
});

test("the search is repeatable, and takes up a tour that arrives on its way", () => {
  const random = new Random(3);
  const problem = pointProblem(120, random);
  const poor = random.permutation(120);
  const efforts = (bestAt) => {
    const taken = [];
    for (const effort of branchAndCut(problem, { best: () => bestAt(taken.length) })) taken.push(effort);
    return taken;
  };
  expect(efforts(() => poor)).toEqual(efforts(() => poor));

  const { tour } = prove(problem, poor);
  let steps = 0;
  const foundAt = [];
  const helped = { best: () => (steps < 1 ? poor : tour), onTour: () => foundAt.push(steps) };
  for (const _ of branchAndCut(problem, helped)) steps++;
  expect([steps > 1, foundAt.filter((step) => step > 0)]).toEqual([true, []]);
});

test("the surviving edges hold every optimal tour", () => {
  let [survivors, edges] = [0, 0];
  for (let seed = 1; seed <= 60; seed++) {
    const { problem, start } = seededCase(seed, 3 + (seed % 7));
    const cost = costFunction(problem);
    const optimum = optimumOf(problem, cost);
    const pairs = complete(survivingEdges(problem, { best: () => start }));
    const kept = new Set(Array.from(pairs, (node, end) => `${node} ${pairs[end ^ 1]}`));
    for (let a = 0; a < problem.size; a++) {
      for (let b = 0; b < a; b++) {
        if (cost(a, b) === problem.forbiddenCost) continue;
        // An edge is in an optimal tour if making it cheaper lowers the optimum.
        const cheaper = (u, v) => cost(u, v) - (Math.max(u, v) === a && Math.min(u, v) === b ? 1 : 0);
        if (!kept.has(`${a} ${b}`)) expect(optimumOf(problem, cheaper), `seed ${seed}`).toBe(optimum);
        edges++;
      }
    }
    survivors += pairs.length / 2;
  }
  expect(survivors).toBeLessThan(0.6 * edges);
});

test("a tour that is not valid and a problem that is too large are refused", () => {
  const problem = pointProblem(5, new Random(1));
  expect(() => complete(branchAndCut(problem, { best: () => new Int32Array(5) }))).toThrow(/not valid/);
  const large = pointProblem(MOST_NODES + 1, new Random(1));
  expect([canProve(problem), canProve(large)]).toEqual([true, false]);
  expect(() => complete(branchAndCut(large, { best: () => new Int32Array(0) }))).toThrow(/up to 6000 nodes/);
});
