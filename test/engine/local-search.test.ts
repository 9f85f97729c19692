import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { LkhRun } from "../../src/engine/lkh-run.js";
import { HELSGAUN, LIN_KERNIGHAN, LocalSearch, THREE_OPT, TWO_OPT } from "../../src/engine/local-search.js";
import { costFunction, tourCost } from "../../src/instances/problem.js";
import { popmusicSet } from "../../src/solvers/candidates/sets.js";
import { expectSound } from "../support/engine.js";
import { forProblems, pointProblem } from "../support/problems.js";

/** Penalties change no tour's rank, and so must change no gain. */
function withPenalties(problem, random) {
  const engine = createEngine(problem, random.int(1000));
  const penalty = new Float64Array(problem.size).map(() => random.int(200) / 64);
  return { engine, search: LocalSearch.on(engine, { graph: engine.nearestNeighbours(5), penalty }) };
}

// The kernels keep the cost by adding up predicted gains, so a true cost means that the predictions were true.
test.each([TWO_OPT, THREE_OPT, { edges: 4, steps: 5, removesAdded: false }, LIN_KERNIGHAN, HELSGAUN])(
  "the gains of a descent are true in %o",
  (neighbourhood) => {
    let gained = 0;
    forProblems({ min: 5, max: 80, runs: 120 }, (problem, random) => {
      const { engine, search } = withPenalties(problem, random);
      const start = engine.randomTour();
      const end = complete(search.descend(start, neighbourhood));
      expectSound(problem, end);
      expect(end.cost).toBeLessThanOrEqual(tourCost(problem, start));
      gained += tourCost(problem, start) - end.cost;
    });
    expect(gained).toBeGreaterThan(0);
  },
);

test("a trial's non-sequential moves improve on 3-opt optima, by their predicted gain", () => {
  let improved = 0;
  forProblems({ min: 8, max: 150, runs: 100 }, (problem) => {
    const engine = createEngine(problem);
    const candidates = { graph: engine.nearestNeighbours(5), penalty: new Float64Array(problem.size) };
    const search = LocalSearch.on(engine, candidates);
    let optimum = { tour: engine.randomTour(), cost: Number.POSITIVE_INFINITY };
    for (let before = -1; optimum.cost !== before; ) {
      before = optimum.cost;
      optimum = complete(search.descend(optimum.tour, THREE_OPT));
    }
    const { tour } = optimum;
    const run = new LkhRun(engine, { candidates, neighbourhood: THREE_OPT, order: tour, initial: tour });
    complete(run.trial());
    expectSound(problem, { tour: engine.kernels.currentTour(), cost: engine.kernels.currentCost() });
    if (run.cost < optimum.cost) improved++;
  });
  expect(improved).toBeGreaterThan(20);
});

test("the trials of a run never lengthen its best tour", () => {
  forProblems({ min: 8, max: 120, runs: 40 }, (problem) => {
    const engine = createEngine(problem);
    const candidates = complete(popmusicSet(engine, { tours: 3 }));
    const run = new LkhRun(engine, { candidates, neighbourhood: LIN_KERNIGHAN, order: engine.greedyTour() });
    for (let trial = 0; trial < 5; trial++) {
      const before = run.cost;
      expect(complete(run.trial())).toBe(run.cost < before);
      expectSound(problem, run);
      expect(run.cost).toBeLessThanOrEqual(Math.min(before, engine.kernels.currentCost()));
    }
  });
});

test("a kick that fails is undone", () => {
  let improved = 0;
  forProblems({ min: 8, max: 200, runs: 60 }, (problem, random) => {
    const { engine, search } = withPenalties(problem, random);
    const optimum = complete(search.descend(engine.randomTour(), THREE_OPT));
    const kicked = complete(optimum.kick(100, 5));
    expectSound(problem, kicked);
    expect(kicked.cost).toBeLessThanOrEqual(optimum.cost);
    if (kicked.cost < optimum.cost) improved++;
  });
  expect(improved).toBeGreaterThan(30);
});

test("gains stay true on a problem large enough for the block order", () => {
  const problem = pointProblem(6000, new Random(1), { extent: 1e6 });
  const { engine, search } = withPenalties(problem, new Random(1));
  const end = complete(search.descend(engine.randomTour(), THREE_OPT));
  expectSound(problem, end);
  const better = complete(search.descend(engine.spaceFillingTour(), LIN_KERNIGHAN));
  expectSound(problem, better);
  // Random points have an optimum near 0.72 √(nA).
  expect(better.cost).toBeLessThan(0.76 * Math.sqrt(6000) * 1e6);
});

test("2-opt with full lists, repeated until it rests, leaves no improving 2-opt move", () => {
  const problem = pointProblem(40, new Random(2));
  const cost = costFunction(problem);
  const engine = createEngine(problem);
  const search = LocalSearch.on(engine, { graph: engine.nearestNeighbours(39) });
  let tour = engine.randomTour();
  for (let before = -1; tourCost(problem, tour) !== before; ) {
    before = tourCost(problem, tour);
    tour = complete(search.descend(tour, TWO_OPT)).tour;
  }
  for (let i = 1; i < 40; i++) {
    for (let j = i + 1; j < 40; j++) {
      const [a, b, c, d] = [tour[i - 1], tour[i], tour[j], tour[(j + 1) % 40]];
      if (a !== d) expect(cost(a, c) + cost(b, d)).toBeGreaterThanOrEqual(cost(a, b) + cost(c, d));
    }
  }
});
