import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { createEngine, engineSeries, releaseEngine } from "../../src/engine/create-engine.js";
import { EdgePool } from "../../src/engine/edge-pool.js";
import { LkhRun } from "../../src/engine/lkh-run.js";
import { LocalSearch, popmusicTour, THREE_OPT } from "../../src/engine/local-search.js";
import { OneTree } from "../../src/engine/one-tree.js";
import { Population } from "../../src/engine/population.js";
import { pointProblem } from "../support/problems.js";

const problem = pointProblem(50, new Random(1));
const penalty = new Float64Array(50);

/** For each kind of handle: makes one, and gives a use of it. */
const HANDLES = {
  "local search"(engine) {
    const search = complete(LocalSearch.around(engine));
    return () => complete(search.descend(engine.randomTour(), THREE_OPT));
  },
  "run of LKH"(engine) {
    const candidates = { graph: engine.nearestNeighbours(5), penalty };
    const run = new LkhRun(engine, { candidates, neighbourhood: THREE_OPT, order: engine.greedyTour() });
    return () => complete(run.trial());
  },
  population(engine) {
    const population = complete(Population.of(engine, [engine.greedyTour(), engine.spaceFillingTour()]));
    return () => complete(population.generation(5, false));
  },
  "pool of edges"(engine) {
    const pool = new EdgePool(engine, [engine.greedyTour()]);
    return () => pool.edges();
  },
  "1-tree"(engine) {
    const tree = complete(OneTree.overAll(engine, penalty));
    return () => complete(tree.alphaNearest(5));
  },
};

test.for(Object.entries(HANDLES))("a %s outlives other kinds of handle, but not its own", ([name, make]) => {
  const engine = createEngine(problem);
  const use = make(engine);
  for (const other of Object.values(HANDLES)) if (other !== make) other(engine)();
  expect(use).not.toThrow();
  const useLater = make(engine);
  expect(use).toThrow(`this ${name} has been replaced`);
  releaseEngine(engine);
  expect(useLater).toThrow("given up its memory");
});

test("a paused descent and a local optimum are refused once other work has begun", () => {
  const engine = createEngine(problem);
  const search = complete(LocalSearch.around(engine));
  const optimum = complete(search.descend(engine.randomTour(), THREE_OPT));
  const paused = search.descend(engine.randomTour(), THREE_OPT);
  paused.next();
  complete(popmusicTour(engine));
  expect(() => complete(paused)).toThrow("replaced");
  expect(() => complete(optimum.kick(1, 5))).toThrow("replaced");
});

test("an engine is refused once the next of its series has its memory", () => {
  const engineFor = engineSeries(1);
  const first = engineFor(problem);
  expect(engineFor(pointProblem(20, new Random(1))).greedyTour()).toHaveLength(20);
  expect(() => first.greedyTour()).toThrow("given up its memory");
});
