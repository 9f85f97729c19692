import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import {
  asPath,
  fromMatrix,
  fromPoints,
  generate,
  parseInstance,
  readInstance,
  select,
  solve,
} from "../../src/index.js";
import { shippedModel } from "../../src/models/shipped-model.js";
import { builtIn, expectValidResult, fixedModel, portfolioOf, uniform } from "../support/running.js";
import { needSharedData, sharedData } from "../support/shared.js";

const SOLVERS = ["hybrid", "lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed", "lkh-popmusic", "eax"];
const range = (count) => Array.from({ length: count }, (_, at) => at);
const circle = (count) =>
  range(count).map((at) => [Math.cos((14 * Math.PI * at) / count), Math.sin((14 * Math.PI * at) / count)]);
const perimeter = (count) => 2 * count * Math.sin(Math.PI / count);

describe.each(SOLVERS)("%s", (solver) => {
  test("solves a grid in exact distances", async () => {
    // An odd number of points needs one diagonal. These are too many for the exact routine.
    const grid = await parseInstance(
      range(49)
        .map((at) => `${at % 7},${Math.floor(at / 7)}`)
        .join("\n"),
    );
    const { length, runs } = await solve(grid, { solver });
    expect([length, runs]).toMatchObject([expect.closeTo(48 + Math.SQRT2, 12), [{ solver, end: "converged" }]]);
  });

  test("finds a planted path through an asymmetric matrix", async () => {
    const random = new Random(1);
    const order = [...random.permutation(30)];
    const rows = order.map(() => order.map(() => 1 + random.float()));
    for (const [at, city] of order.slice(1).entries()) rows[order[at]][city] = 0.25;
    const solution = await solve(asPath(fromMatrix(rows), { start: order[0] }), { solver, target: 29 * 0.25 });
    expect(solution).toMatchObject({ tour: order, status: "target", solver });
  });

  test("stops at a target in the user's units, however small", async () => {
    const tiny = fromPoints(circle(40).map((point) => point.map((value) => value * 1e-7)));
    const solution = await solve(tiny, { solver, target: 1e-7 * perimeter(40) });
    expect(solution.status).toBe("target");
    expect(solution.length / 1e-7).toBeCloseTo(perimeter(40), 9);
  });
});

test.each([
  [
    "five points",
    [
      [3, 2],
      [3, 3],
      [0, 1],
      [1, 2],
      [2, 1],
    ],
    8.064495,
  ],
  ["one point", [[1, 2]], 0],
  [
    "two points",
    [
      [0, 0],
      [3, 4],
    ],
    10,
  ],
  [
    "three points",
    [
      [0, 0],
      [3, 4],
      [3, 0],
    ],
    12,
  ],
  ["equal points", range(500).map(() => [7, 7]), 0],
  ["points on a line", range(500).map((at) => [3 * ((7 * at) % 500), 4 * ((7 * at) % 500)]), 4990],
  ["every point twice", [...circle(12), ...circle(12)], perimeter(12)],
])("%s: the optimum, with a proof", async (_, points, length) => {
  const instance = fromPoints(points);
  const solution = await solve(instance);
  expectValidResult(instance, solution);
  expect(solution).toMatchObject({ length: expect.closeTo(length, 6), status: "optimal", gap: 0 });
});

test("zero entries of a matrix are edges like any other", async () => {
  const instance = fromMatrix(range(40).map((a) => range(40).map((b) => ([7, 33].includes(Math.abs(a - b)) ? 0 : 5))));
  expect(await solve(instance)).toMatchObject({ length: 0, status: "optimal" });
});

test("berlin52 has the same tour at any scale", async (context) => {
  needSharedData(context);
  const { x, y } = (await readInstance(sharedData("tsplib/berlin52.tsp"))).geometry;
  const at = async (scale) =>
    solve(
      await parseInstance(
        range(52)
          .map((city) => `${x[city] * scale},${y[city] * scale}`)
          .join("\n"),
      ),
    );
  const plain = await at(1);
  expect(plain.length).toBeCloseTo(7544.3659, 4);
  for (const scale of [1e7, 1e-7]) {
    const { tour, length } = await at(scale);
    expect([tour, length / scale]).toEqual([plain.tour, expect.closeTo(plain.length, 6)]);
  }
});

test.for([
  ["tsplib/pr1002.tsp", 259045],
  ["tsplib/linhp318.tsp", 45214],
  ["tsplib/gr202.tsp", 40160],
  ["tsplib/si175.tsp", 21407],
  ["tsplib-asymmetric/ftv70.atsp", 1950],
  ["ecj2018/instances/national-lu980.tsp", 11340],
  ["ecj2018/instances/national-rw1621.tsp", 26051],
])("reaches the published optimum of %s", async ([file, target], context) => {
  needSharedData(context);
  const instance = await readInstance(sharedData(file));
  const solution = await solve(instance, { target, cutoff: 110 });
  expectValidResult(instance, solution);
  expect(solution).toMatchObject({ length: target, status: "target" });
});

test("converges by itself, above its lower bound, on the same tour for the same seed", async () => {
  const progress = [];
  const first = await solve(uniform(100), { seed: 5, prove: false, onProgress: ({ length }) => progress.push(length) });
  expect(first.status).toBe("converged");
  expect(first.gap).toBeCloseTo(first.length / first.lowerBound - 1, 12);
  expect(first.gap).toBeGreaterThan(0);
  expect(progress).toEqual(progress.toSorted((a, b) => b - a));
  expect(progress.at(-1)).toBe(first.length);
  expect((await solve(uniform(100), { seed: 5, prove: false })).tour).toEqual(first.tour);
});

test("only the cutoff ends a run with a target out of reach, or with convergence off", async () => {
  expect((await solve(uniform(30), { target: 1, cutoff: 1 })).status).toBe("cutoff");
  expect((await solve(uniform(100), { converge: false, cutoff: 2 })).status).toBe("cutoff");
});

test("a signal ends the search with the best tour so far, even before it starts", async () => {
  const [instance, controller] = [uniform(3000), new AbortController()];
  let reports = 0;
  const onProgress = () => ++reports === 2 && controller.abort();
  for (const signal of [controller.signal, AbortSignal.abort()]) {
    const solution = await solve(instance, { signal, onProgress });
    expect(solution.status).toBe("interrupted");
    expectValidResult(instance, solution);
  }
});

test("an error in the progress callback reaches the caller", async () => {
  await expect(solve(uniform(500), { onProgress: () => JSON.parse("{") })).rejects.toThrow(SyntaxError);
});

test("a warm start is never made worse", async () => {
  const { tour, length } = await solve(uniform(200), { solver: "hybrid" });
  expect((await solve(uniform(200), { initialTour: tour, cutoff: 0.001 })).length).toBe(length);
  await expect(solve(asPath(uniform(200), { start: tour[5] }), { initialTour: tour })).rejects.toThrow(/path's start/);
});

test("threads race with different seeds, and all stop at the target", async () => {
  const { length } = await solve(uniform(200), { solver: "hybrid" });
  const { status, runs } = await solve(uniform(200), { solver: "hybrid", threads: 2, target: length });
  expect(status).toBe("target");
  expect(new Set(runs.map(({ seed }) => seed)).size).toBe(2);
});

test.each([2, 3, 4])("a team of %i hybrid threads converges on the tour that one finds", async (threads) => {
  const { length } = await solve(uniform(120), { solver: "hybrid" });
  expect(await solve(uniform(120), { solver: "hybrid", threads })).toMatchObject({ status: "converged", length });
});

test("a model's schedule is followed in order", async () => {
  const model = fixedModel({ hybrid: 1, "lkh-alpha": 2 }, { presolver: { solver: 1, seconds: 0.1 } });
  const { runs } = await solve(uniform(200), { model, target: 1, cutoff: 2 });
  expect(runs.map(({ solver }) => solver)).toEqual(["lkh-alpha", "hybrid"]);
});

test("solvers that cannot fit the size are ruled out before selection", async () => {
  const { solver, predictions, ruledOut } = await select(generate("uniform-40000-1"), { cutoff: 5 });
  expect([solver, Object.keys(predictions)]).toEqual(["regions", ["regions"]]);
  expect(Object.keys(ruledOut)).toEqual(expect.arrayContaining(SOLVERS));
});

test("the hybrids stay in the choice at sizes that they solve in training", async () => {
  const { ruledOut } = await select(generate("clustered-15000-1"), { cutoff: 5 });
  expect(Object.keys(ruledOut).filter((id) => id.startsWith("hybrid"))).toEqual([]);
  expect(ruledOut).toHaveProperty("lkh-alpha");
});

test.each([
  [{ solver: "magic" }, /unknown solver "magic"/],
  [{ cutoff: -1 }, /cutoff must be/],
  [{ timeLimit: 1 }, /unknown option "timeLimit"/],
  [
    { model: shippedModel(), portfolio: portfolioOf(builtIn("hybrid")) },
    /does not fit the portfolio, which lacks the solvers/,
  ],
  [{ portfolio: portfolioOf({ id: "x", type: "command", command: "a b" }) }, /solvers\.0\.command.*no shell/],
  [{ portfolio: { ...portfolioOf(builtIn("hybrid")), version: 3 } }, /format version 3/],
])("bad options are refused (%#)", async (options, message) => {
  await expect(solve(uniform(20), options)).rejects.toThrow(message);
});
