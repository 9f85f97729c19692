import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { asPath, fromMatrix, generate, parseInstance, solve } from "../../src/index.js";
import { tourCost } from "../../src/instances/problem.js";
import { reduce } from "../../src/instances/reduction/reduce.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { withoutFixedEdges } from "../../src/running/programs/concorde-files.js";
import { firstTour } from "../../src/solvers/search/first-tour.js";
import { projectPath, temporaryFolder } from "../support/cli.js";
import { tsplibText } from "../support/files.js";
import { builtIn, expectValidResult, isRunning, needProgram, portfolioOf, uniform } from "../support/running.js";

const instance = uniform(40);

function mock(type, behaviour = type, more = {}) {
  const log = join(temporaryFolder(), "log");
  const command = [process.execPath, projectPath("test/support/mock-concorde.js"), behaviour, log];
  return {
    options: { solver: "mock", portfolio: portfolioOf({ id: "mock", type, command, ...more }, builtIn("hybrid")) },
    calls: () =>
      readFileSync(log, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
  };
}

test("linkern gets its flags, and goes on from its last tour with twice the kicks", async () => {
  const { options, calls } = mock("linkern", "linkern", { parameters: { K: 1, Q: true, b: false } });
  const { runs } = await solve(instance, options);
  expect(runs).toMatchObject([{ solver: "mock", end: "converged" }]);
  expect(calls().map(({ words }) => words.join(" "))).toEqual([
    expect.stringMatching(/^-K 1 -Q -s 1 -R 200 -t [\d.]+ -o /),
    expect.stringMatching(/^-K 1 -Q -s 2 -R 400 -t [\d.]+ -y /),
    expect.stringMatching(/-R 800 /),
  ]);
});

test("Concorde's claim of optimality is no proof", async () => {
  const { options, calls } = mock("concorde");
  const solution = await solve(instance, options);
  expect([solution.runs[0].end, solution.status, solution.lowerBound, calls().length]).toEqual([
    "converged",
    "converged",
    undefined,
    1,
  ]);
});

test("a tour that Concorde finds on its way counts", async () => {
  const line = await parseInstance(tsplibText([0, 1, 2, 3, 4, 5].map((at) => `${at + 1} ${at * at} ${at}`)));
  const { options, calls } = mock("concorde", "find-a-tour-and-go-on");
  expect((await solve(line, { ...options, target: 100 })).runs).toMatchObject([{ solver: "mock", end: "target" }]);
  expect(isRunning(calls()[0].pid)).toBe(false);
});

test.each([
  ["concorde", "crash-and-sleep", /crashed with SIGSEGV/, 60],
  ["concorde", "cut-the-tour-short", /ended without a tour/, 60],
  ["concorde", "hang", /gave no tour in|hangs/, 1.2],
  ["linkern", "cut-the-tour-short", /ended without a tour/, 60],
])("the next solver takes over from a %s that does: %s", async (type, behaviour, cause, effort) => {
  const [{ options, calls }, warnings] = [mock(type, behaviour), []];
  const solution = await solve(instance, { ...options, effort, onWarning: (text) => warnings.push(text) });
  expect([warnings[0], solution.solver]).toEqual([expect.stringMatching(cause), "hybrid"]);
  expect(isRunning(calls()[0].pid)).toBe(false);
});

function* toursFrom(tour, rest) {
  if (rest.length === 0) yield Int32Array.from(tour);
  for (const [at, node] of rest.entries()) yield* toursFrom([...tour, node], rest.toSpliced(at, 1));
}

test.each([1, 2, 3])("without fixed edges, the best of all tours is still the problem's optimum (seed %i)", (seed) => {
  const random = new Random(seed);
  const arcs = fromMatrix([0, 1, 2, 3].map((a) => [0, 1, 2, 3].map((b) => (a === b ? 0 : random.int(100) - 20))));
  for (const { problem } of [arcs, asPath(uniform(7, seed), { start: 2, end: 5 })].map((one) => reduce(one))) {
    const { costs, surcharge } = withoutFixedEdges(problem, firstTour(problem));
    const recast = (tour) => tour.reduce((sum, node, at) => sum + costs(node, tour[(at + 1) % tour.length]), 0);
    const tours = [...toursFrom([0], [...Array(problem.size).keys()].slice(1))];
    const optimum = Math.min(
      ...tours.filter((tour) => isValidTour(problem, tour)).map((tour) => tourCost(problem, tour)),
    );
    const best = tours.reduce((a, b) => (recast(b) < recast(a) ? b : a));
    expect([isValidTour(problem, best), tourCost(problem, best), recast(best)]).toEqual([
      true,
      optimum,
      optimum + surcharge,
    ]);
  }
});

test.for(["concorde", "linkern"])("the real %s solves points, a path and matrices", async (type, context) => {
  const command = [needProgram(context, `TSPFOLIO_${type.toUpperCase()}_BIN`)];
  const options = { solver: "native", portfolio: portfolioOf({ id: "native", type, command }), fallback: false };
  const problems = [instance, asPath(instance, { start: 3 }), generate("seriation-30-1"), generate("roads-12-1")];
  for (const problem of problems) {
    const { length } = await solve(problem, { prove: true });
    const solution = await solve(problem, { ...options, target: length });
    expect(solution).toMatchObject({ length, runs: [{ solver: "native", end: "target" }] });
    expectValidResult(problem, solution);
  }
  expect((await solve(instance, options)).status).toBe("converged");
});
