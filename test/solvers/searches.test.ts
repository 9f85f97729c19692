import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Random } from "../../src/core/random.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { EFFORT_PER_SECOND } from "../../src/engine/steps.js";
import { generate } from "../../src/index.js";
import { tourCost } from "../../src/instances/problem.js";
import { reduce } from "../../src/instances/reduction/reduce.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { BUILT_IN_SEARCHES } from "../../src/solvers/built-in.js";
import { restartedEax } from "../../src/solvers/eax/eax.js";
import { bruteForce, forProblems, PROBLEM_KINDS, pointProblem } from "../support/problems.js";

const searches = { eax: restartedEax({ population: 30, children: 10 }) };
for (const [id, { search }] of Object.entries(BUILT_IN_SEARCHES)) searches[id] = search;

/** Starts a search, and checks every tour that it reports. `advance` takes at most so many more steps. */
function start(search, problem, control) {
  const result = { cost: Number.POSITIVE_INFINITY };
  const steps = search(problem, {
    seed: 1,
    stopWhenConverged: false,
    onTour(tour, cost) {
      expect(isValidTour(problem, tour)).toBe(true);
      expect(cost).toBe(tourCost(problem, tour));
      expect(cost).toBeLessThan(result.cost);
      Object.assign(result, { tour, cost });
    },
    onBound: (bound) => Object.assign(result, { bound }),
    ...control,
  });
  return function advance(count) {
    for (let step = 0; step < count && !result.end; step++) {
      const { done, value } = steps.next();
      if (done) result.end = value;
    }
    return result;
  };
}

const run = (search, problem, { steps = 50_000, ...control }) => start(search, problem, control)(steps);

/** The memories of the engines that are created during the running test. */
function watchMemories() {
  const { Instance } = WebAssembly;
  const memories = [];
  // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
  const spy = vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...parts) {
    const instance = new Instance(...parts);
    memories.push(instance.exports.memory);
    return instance;
  });
  onTestFinished(() => spy.mockRestore());
  return memories;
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

test("cities that share a place are visited apart where rounding makes that shorter", () => {
  // Along a diagonal, a step costs 1 and two steps cost 3, so the way back pays less at the second visits.
  const x = Float64Array.from({ length: 38 }, (_, node) => (node < 20 ? node : node - 19));
  const problem = { size: x.length, geometry: { metric: "EUC_2D", x, y: x } };
  expect(run(searches.hybrid, problem, { target: 38 })).toMatchObject({ end: "target", cost: 38 });
  expect(
    tourCost(
      problem,
      [...x.keys()].sort((a, b) => x[a] - x[b]),
    ),
  ).toBeGreaterThan(38);
});

describe("directed", () => {
  const withArcs = (random, count) => {
    const problem = PROBLEM_KINDS.asymmetric(20, random);
    const order = random.permutation(10);
    for (let arc = 0; arc < count; arc++) {
      const [from, to] = [10 + order[arc], order[arc + 1]];
      [problem.fixed[2 * from + 1], problem.fixed[2 * to + 1]] = [to, from];
    }
    return problem;
  };

  test("keeps any number of fixed arcs", () => {
    for (let count = 0; count < 9; count++) {
      const problem = withArcs(new Random(count), count);
      expect(run(searches.directed, problem, { stopWhenConverged: true }).cost).toBe(bruteForce(problem));
    }
  });

  test("agrees with the hybrid on roads, from a tour that is given in either direction", () => {
    const { problem } = reduce(generate("roads-60-1"));
    const { cost } = run(searches.hybrid, problem, { stopWhenConverged: true });
    const poor = createEngine(problem).greedyTour();
    for (const initialTour of [poor, poor.toReversed()]) {
      expect(run(searches.directed, problem, { initialTour, stopWhenConverged: true }).cost).toBe(cost);
    }
  });
});

describe.each(Object.entries(searches))("%s", (id, search) => {
  const fits = (problem) => !BUILT_IN_SEARCHES[id]?.whyUnfit?.(problem);

  test("agrees with brute force on every kind of problem", () => {
    small.forEach((problem, index) => {
      if (!fits(problem)) return;
      const { cost, bound } = run(search, problem, { stopWhenConverged: true });
      expect(cost).toBe(optima[index]);
      // The Held–Karp bound is at least two thirds of the optimum on points, and in practice on the rest too.
      expect([bound <= cost, bound >= 0.66 * cost]).toEqual([true, true]);
    });
  });

  test("keeps tours valid on larger problems of every kind", () => {
    for (const make of Object.values(PROBLEM_KINDS)) {
      expect([undefined, "optimal"]).toContain(run(search, make(60, new Random(1)), { steps: 300 }).end);
    }
  });

  test("takes the same path for the same seed, however it is paused and whatever runs in between", () => {
    const problem = pointProblem(150, new Random(1));
    const [paused, other] = [7, 8].map((seed) => start(search, problem, { seed }));
    for (let turn = 0; turn < 20; turn++) [paused, other].map((advance) => advance(15));
    expect(paused(0)).toEqual(run(search, problem, { seed: 7, steps: 300 }));
  });

  test("counts its work from the first step on, in steps that are all short", () => {
    const large = [pointProblem(10_000, new Random(1), { extent: 1e6 }), PROBLEM_KINDS.asymmetric(1500, new Random(1))];
    for (const problem of large.filter(fits)) {
      const steps = search(problem, { seed: 1, stopWhenConverged: false, onTour() {} });
      const efforts = Array.from({ length: 60 }, () => steps.next().value);
      expect(Math.min(...efforts)).toBeGreaterThan(0);
      expect(Math.max(...efforts)).toBeLessThan(0.02 * EFFORT_PER_SECOND);
    }
  });

  test("keeps its memory flat", () => {
    // These take the memories that earlier searches have left.
    for (let spare = 0; spare < 4; spare++) createEngine(pointProblem(5, new Random(1)));
    const memories = watchMemories();
    const advance = start(search, pointProblem(30, new Random(1)), { target: 0 });
    const bytes = [6000, 12_000].map((steps) => advance(steps) && memories[0].buffer.byteLength);
    expect(bytes[1]).toBe(bytes[0]);
  });

  test("stops at a target, and at once if the warm start meets it", () => {
    const problem = pointProblem(100, new Random(2));
    const { tour, cost } = run(searches.hybrid, problem, { stopWhenConverged: true });
    expect(run(search, problem, { target: cost })).toMatchObject({ end: "target", cost });
    expect(run(search, problem, { target: cost, initialTour: tour, steps: 1 })).toMatchObject({ end: "target", tour });
  });
});
