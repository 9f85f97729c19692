// What a solution says of its tour and of who found it.
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { bench, fromMatrix, fromPoints, measureTour, readInstance, solve } from "../../src/index.js";
import { temporaryFolder } from "../support/cli.js";
import { csvRows, generatedFile } from "../support/files.js";
import { inputPath } from "../support/reading.js";
import { mockSolver, portfolioOf, uniform } from "../support/running.js";

/** Three one-way legs from each stop, among them those of one hidden tour. */
function sparseOneWay(size, seed) {
  const random = new Random(seed);
  const rows = Array.from({ length: size }, () => Array(size).fill(null));
  const order = [...random.permutation(size)];
  for (const [at, from] of order.entries()) {
    const others = [0, 1].map(() => Math.floor(size * random.float()));
    for (const to of [order[(at + 1) % size], ...others]) rows[from][to] = 1 + Math.floor(99 * random.float());
  }
  return rows;
}

test("a sparse one-way graph gets its best known tour", async () => {
  const solution = await solve(await readInstance(inputPath("sparse-one-way.csv")), { effort: 20 });
  expect([solution.length, solution.forbiddenLegs]).toEqual([3141, undefined]);
});

test.for([1, 2, 3, 4])("a tour with a forbidden leg has not converged, whoever is asked (%i)", async (seed) => {
  const instance = fromMatrix(sparseOneWay(70, seed));
  for (const solver of ["auto", "directed"]) {
    expect((await solve(instance, { solver, effort: 20 })).forbiddenLegs).toBeUndefined();
  }
});

test("with no fallback, a solver that finds no allowed tour tries again until the effort is spent", async () => {
  const options = { solver: "directed", fallback: false, certainty: "low", effort: 1 };
  const { status, forbiddenLegs, runs } = await solve(fromMatrix(sparseOneWay(150, 1)), options);
  expect([status === "cutoff" || !forbiddenLegs, [...new Set(runs.map(({ solver }) => solver))]]).toEqual([
    true,
    ["directed"],
  ]);
});

const mockPortfolio = (behaviour) =>
  portfolioOf({ id: "mock", type: "command", command: [...mockSolver(behaviour).command, "{instance}"] });

test("a solver that gives no tour is not credited with the one to start from", async () => {
  const warnings = [];
  const options = { portfolio: mockPortfolio("hang-silently"), onWarning: (warning) => warnings.push(warning) };
  const { solver, runs } = await solve(uniform(80), { ...options, cutoff: 1 });
  expect([solver, runs.length, runs[0].length]).toEqual(["none", 1, undefined]);
  expect(warnings).toEqual([expect.stringMatching(/^mock gave no tour within the cutoff of 1 s/)]);
});

test("a solver whose tour is longer than the one to start from has its own length", async () => {
  const instance = uniform(80);
  const warnings = [];
  const options = { portfolio: mockPortfolio("print-in-order"), onWarning: (warning) => warnings.push(warning) };
  const { solver, length, runs } = await solve(instance, options);
  expect(warnings).toEqual(["mock gave no better tour, so the tour is only a rough first one"]);
  expect([solver, runs[0].length]).toEqual(["none", measureTour(instance, instance.ids)]);
  expect(length).toBeLessThan(runs[0].length);
});

test("in a campaign such a run has no length, even where the tour to start from meets the target", async () => {
  const out = join(temporaryFolder(), "runs");
  const options = { out, portfolio: mockPortfolio("hang-silently"), runs: 1, cutoff: 1, gap: 1000 };
  await bench([generatedFile("uniform-30-1")], options);
  expect(csvRows(join(out, "runs.csv"))).toMatchObject([{ status: "cutoff", length: "", error: "mock gave no tour" }]);
});

test("a solver that proves the tour to start from is credited with it", async () => {
  const square = fromPoints([0, 1, 3, 2].map((corner) => [corner & 1, corner >> 1]));
  expect(await solve(square, { solver: "hybrid" })).toMatchObject({ solver: "hybrid", status: "optimal", length: 4 });
});

test("a proof that no allowed tour exists ends the search", async () => {
  // Only the first stop leads to the second and to the third.
  const rows = sparseOneWay(40, 1).map((row, from) => row.with(1, from ? null : 5).with(2, from ? null : 5));
  const warnings = [];
  const solution = await solve(fromMatrix(rows), { effort: 20, onWarning: (warning) => warnings.push(warning) });
  expect(solution).toMatchObject({ infeasible: true, status: expect.stringMatching(/converged|optimal/) });
  expect(warnings).toEqual([expect.stringMatching(/^no tour exists without a forbidden leg/)]);
});
