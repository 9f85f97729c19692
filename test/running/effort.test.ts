import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { generate, solve } from "../../src/index.js";
import { projectPath, tspfolioJson } from "../support/cli.js";
import { generatedFile } from "../support/files.js";
import { expectValidResult } from "../support/running.js";

const outcome = ({ tour, length, status, effort, lowerBound, choice, runs }) => ({
  ...{ tour, length, status, effort, lowerBound, choice },
  runs: runs.map(({ seconds: _, ...run }) => run),
});

/** Makes the clock run so many times as fast, as it seems to on a slow or busy machine. */
function hurryClock(factor) {
  const now = performance.now.bind(performance);
  const spy = vi.spyOn(performance, "now").mockImplementation(() => factor * now());
  onTestFinished(() => spy.mockRestore());
}

test.for([
  ["after an opening turn and the forest's choice", "roads-280-1", { effort: 1.2, converge: false }],
  ["with features first", "clustered-1500-1", { effort: 0.4 }],
  ["at a target that many tours meet", "uniform-1500-2", { effort: 5, target: 29e6 }],
  ["by the bundled EAX program", "uniform-400-1", { effort: 0.3, solver: "eax" }],
])("a run is the same inline, in a worker and on a slow machine: %s", async ([, recipe, options]) => {
  const instance = generate(recipe);
  const inline = outcome(await solve(instance, { ...options, worker: false }));
  expect(outcome(await solve(instance, { ...options, worker: true }))).toEqual(inline);
  hurryClock(1000);
  expect(outcome(await solve(instance, options))).toEqual(inline);
});

test("--effort ends a run by its work, and the JSON says how much that was and which version did it", async () => {
  const { status, effort, version, tour } = await tspfolioJson([
    "solve",
    generatedFile("uniform-2000-1"),
    "--effort",
    0.3,
  ]);
  expect([status, version]).toEqual(["cutoff", JSON.parse(readFileSync(projectPath("package.json"), "utf8")).version]);
  expect(effort).toBeGreaterThanOrEqual(0.3);
  expect(effort).toBeLessThan(0.32);
  expect(tour).toEqual((await solve(generate("uniform-2000-1"), { effort: 0.3 })).tour);
});

test.for([1, 2, 3])("%i threads solve 30,000 points in workers, and share the effort", async (threads) => {
  const instance = generate("uniform-30000-1");
  const lengths = [];
  const solution = await solve(instance, { threads, effort: 1.5, onProgress: ({ length }) => lengths.push(length) });
  expectValidResult(instance, solution);
  expect([solution.solver, solution.runs.length, lengths.at(-1)]).toEqual(["regions", threads, solution.length]);
  expect(solution.effort).toBeLessThan(1.6);
  // The optimum of uniform points in a square of side 10⁶ is a little above 0.7124 √n × 10⁶ (Johnson et al. 1996).
  expect(solution.length / (0.7124e6 * Math.sqrt(30_000))).toBeLessThan(1.05);
});
