import { describe, expect, test } from "vitest";
import { runTeam as runUnchecked } from "../../bench/support/team.js";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { OR_CHAIN } from "../../src/engine/local-search.js";
import { fromPoints } from "../../src/formats/from-arrays.js";
import { asPath } from "../../src/instances/cities.js";
import { generate } from "../../src/instances/generators/generate.js";
import { tourCost } from "../../src/instances/problem.js";
import { reduce } from "../../src/instances/reduction/reduce.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { BUILT_IN_SEARCHES } from "../../src/solvers/built-in.js";
import { Coordinator } from "../../src/solvers/large/coordinator.js";
import { mergeInto } from "../../src/solvers/large/merge.js";
import { planFor } from "../../src/solvers/large/plan.js";
import { byRegions } from "../../src/solvers/large/regions.js";
import { skeletonOf } from "../../src/solvers/large/skeleton.js";
import { subproblemSolver } from "../../src/solvers/large/subproblems.js";
import { refineBy } from "../../src/solvers/lkh/refine.js";
import { firstTour } from "../../src/solvers/search/first-tour.js";
import { Incumbent } from "../../src/solvers/search/incumbent.js";
import { Region } from "../../src/solvers/search/region.js";
import { inOrder } from "../../src/solvers/search/sweep.js";
import { expectSound, onReleaseKernels } from "../support/engine.js";
import { pointProblem } from "../support/problems.js";

const regions = BUILT_IN_SEARCHES.regions.search;
const problemOf = (recipe) => reduce(generate(recipe)).problem;

const runTeam = (search, problem, effort, options) =>
  runUnchecked(search, problem, effort, { ...options, onTour: (tour, cost) => expectSound(problem, { tour, cost }) });

/** Above Johnson and McGeoch's fit to the optimal tours of uniform points in a square of side 10⁶. */
const excessOf = (cost, size) => cost / (0.7124e6 * Math.sqrt(size) * (1 + 0.7 / Math.sqrt(size))) - 1;

describe("a region", () => {
  const problem = pointProblem(600, new Random(1));
  const engine = createEngine(problem);
  const [tour, cellOf] = [engine.greedyTour(), engine.partition(4)];
  const refined = (region) =>
    complete(refineBy({ chain: OR_CHAIN, trials: 3 })(createEngine(region.problem), inOrder(region.problem.size)));

  test("gives a tour of the whole for any of its own, which differs by just as much", () => {
    for (let cell = 0; cell < 4; cell++) {
      const region = new Region(problem, tour, cellOf, cell);
      const own = createEngine(region.problem, cell).randomTour();
      const change = tourCost(region.problem, own) - tourCost(region.problem, inOrder(150));
      expectSound(problem, { tour: region.splice(own), cost: tourCost(problem, tour) + change });
    }
  });

  test("keeps most of its gain when the others have changed meanwhile", () => {
    const all = [0, 1, 2, 3].map((cell) => new Region(problem, tour, cellOf, cell));
    let [whole, promised] = [tour, 0];
    for (const [cell, before] of all.entries()) {
      const [own, now] = [refined(before), new Region(problem, whole, cellOf, cell)];
      promised += tourCost(problem, tour) - tourCost(problem, before.splice(own));
      whole = now.splice(mergeInto(createEngine(now.problem), before, own, now, new Int32Array(600)).tour);
      expect(isValidTour(problem, whole)).toBe(true);
    }
    expect(tourCost(problem, tour) - tourCost(problem, whole)).toBeGreaterThan(0.85 * promised);
  });

  test("is carried over in one piece where a new edge of its own doubles a new stretch outside", () => {
    const small = pointProblem(12, new Random(2));
    const cells = Int32Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1);
    const before = new Region(small, Int32Array.of(0, 8, 9, 4, 2, 6, 1, 10, 11, 5, 3, 7), cells, 0);
    const now = new Region(small, Int32Array.of(0, 8, 10, 1, 6, 2, 4, 9, 11, 5, 3, 7), cells, 0);
    // In the nodes of the whole: 4 ═ 0 ─ 1 ═ 5, where the stretches are now 0 ═ 1 and 4 ═ 5.
    const own = Int32Array.of(1, 0, 4, 5, 6, 7, 3, 2);
    const engine = Object.assign(createEngine(now.problem), { absorb: () => expect.unreachable() });
    const { tour: carried, gain } = mergeInto(engine, before, own, now, new Int32Array(12));
    expectSound(small, { tour: now.splice(carried), cost: tourCost(small, now.tour) - gain });
  });
});

test("the same effort for each city gives as good a tour of five times the cities", (context) => {
  onReleaseKernels(context);
  for (const size of [8000, 40_000]) {
    expect(excessOf(runTeam(regions, problemOf(`uniform-${size}-1`), 600 * size).cost, size)).toBeLessThan(0.009);
  }
});

test("a lattice gets within a thousandth of its optimum, a step for each point", () => {
  const points = Array.from({ length: 6000 }, (_, at) => [100 * (at % 100), 100 * Math.floor(at / 100)]);
  const { problem, costWithin } = reduce(fromPoints(points));
  const target = costWithin(1.001 * 100 * 6000);
  expect(runTeam(regions, problem, 2e7, { target }).cost).toBeLessThanOrEqual(target);
});

test("paths and places on the Earth come out as well as round trips in the plane", () => {
  const instance = generate("uniform-8000-1");
  const { x, y } = instance.geometry;
  const earth = reduce(fromPoints(Array.from(x, (east, city) => ({ lat: y[city] / 1e6, lon: east / 1e6 }))));
  const lengths = [
    runTeam(regions, reduce(asPath(instance, { start: 1 })).problem, 5e6).cost,
    (earth.leastLength(runTeam(regions, earth.problem, 5e6).cost) * 1e6) / 111.195,
  ];
  for (const length of lengths) expect(Math.abs(excessOf(length, 8000))).toBeLessThan(0.009);
});

test("a skeleton holds the legs between clusters, and an even tour has none", () => {
  const islands = Array.from({ length: 3000 }, (_, at) => [1e5 * Math.floor(at / 100) + (at % 10), (at % 100) / 10]);
  const inOrder = Int32Array.from(islands.keys());
  const cellOf = skeletonOf(createEngine(reduce(fromPoints(islands)).problem), inOrder, 200, new Random(1));
  const nodes = [...inOrder].filter((node) => cellOf[node] === 0);
  expect(nodes).toEqual(expect.arrayContaining([...inOrder].filter((node) => [0, 99].includes(node % 100))));
  expect(nodes.length).toBeLessThanOrEqual(200);

  const ring = islands.map((_, at) => [Math.cos((at * Math.PI) / 1500), Math.sin((at * Math.PI) / 1500)]);
  expect(skeletonOf(createEngine(reduce(fromPoints(ring)).problem), inOrder, 200, new Random(1))).toBeUndefined();
});

test("skeletons alone shorten a round trip and a path through clusters", () => {
  const clusters = generate("clustered-6000-3");
  for (const instance of [clusters, asPath(clusters, { start: 1 })]) {
    const { problem } = reduce(instance);
    const [build, ...later] = planFor(problem.size);
    const costAfter = (sweeps) => {
      const best = new Incumbent();
      best.offer(firstTour(problem), tourCost(problem, firstTour(problem)));
      const coordinator = new Coordinator({ engine: createEngine(problem), best, control: { seed: 1 } }, sweeps);
      const solve = subproblemSolver(1);
      for (let opened = coordinator.next(); opened; opened = coordinator.next())
        coordinator.accept(opened, complete(solve(opened.subproblem)));
      expectSound(problem, best);
      return best.cost;
    };
    expect(costAfter([build, ...later.filter(({ isSkeleton }) => isSkeleton)])).toBeLessThan(costAfter([build]));
  }
});

test("every sweep of the largest plan, and the hybrid after it, keeps tours valid and makes them shorter", () => {
  const kinds = [...new Set(planFor(1e6))].map((sweep) => ({
    ...sweep,
    cellSize: sweep.cellSize > 2000 ? 800 : 20,
  }));
  const problem = problemOf("uniform-2400-1");
  for (const threads of [1, 3]) {
    expect(
      excessOf(
        runTeam(
          byRegions(() => kinds),
          problem,
          1.2e7 / threads,
          { threads },
        ).cost,
        2400,
      ),
    ).toBeLessThan(0.012);
  }
});

test("threads that divide the regions each need little more than their share of the effort", (context) => {
  onReleaseKernels(context);
  const problem = problemOf("uniform-20000-1");
  const alone = runTeam(regions, problem, 2e7);
  const shares = [2, 4].map(
    (threads) => runTeam(regions, problem, 2e7, { threads, target: alone.cost }).effort / alone.effort,
  );
  expect([shares[0] < 0.7, shares[1] < 0.45]).toEqual([true, true]);
});

test("a team of the hybrid gets further on the same effort for each, the more threads it has", (context) => {
  onReleaseKernels(context);
  const problem = problemOf("uniform-3000-1");
  const costs = [1, 2, 6].map((threads) => runTeam(BUILT_IN_SEARCHES.hybrid.search, problem, 6e6, { threads }).cost);
  expect([costs[1] < costs[0], costs[2] < costs[1]]).toEqual([true, true]);
});
