import fc from "fast-check";
import { expect, test } from "vitest";
import { instanceDigest } from "../../src/experiments/digest.js";
import { findReference } from "../../src/experiments/reference.js";
import { runTrial, Subject } from "../../src/experiments/trial.js";
import { fromMatrix, fromPoints, generate, solve } from "../../src/index.js";
import { firstWithin, formatTrace, parseTrace } from "../../src/models/data/trace.js";
import { builtIn } from "../support/running.js";

test("a trace tells what a run with a looser target takes", async () => {
  const subject = new Subject(generate("uniform-300-1"));
  const settings = { solver: builtIn("lkh-alpha"), seed: 1, cutoff: 0.3, byEffort: true };
  const { trace, status } = await runTrial(subject, { ...settings, target: 0 });
  expect([status, trace.length > 2]).toEqual(["cutoff", true]);
  for (const { length, effort } of [trace[1], trace.at(-2)]) {
    const real = await runTrial(subject, { ...settings, target: length });
    expect(real).toMatchObject({ status: "target", length });
    // A run that reaches its target says so at once, and any other at its next report.
    expect(real.effort).toBeLessThanOrEqual(effort);
    expect(real.effort).toBeGreaterThan(effort - 0.01);
  }
});

test("a written trace overstates the time to any length by at most 5%, and keeps its end", () => {
  const steps = fc.array(fc.tuple(fc.nat(50), fc.nat(50), fc.integer({ min: 1, max: 40 })), {
    minLength: 1,
    maxLength: 200,
    size: "max",
  });
  fc.assert(
    fc.property(steps, (increments) => {
      let [seconds, effort, length] = [0, 0, 10_000];
      const trace = increments.map(([a, b, gain]) => {
        [seconds, effort, length] = [seconds + a, effort + b, length - gain];
        return { seconds, effort, length };
      });
      const read = parseTrace(formatTrace(trace), length);
      expect(read.at(-1)).toEqual(trace.at(-1));
      for (const point of trace) {
        const found = firstWithin(read, point.length);
        expect(
          ["seconds", "effort"].every((axis) => found[axis] >= point[axis] && found[axis] <= 1.05 * point[axis]),
        ).toBe(true);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("the reference is proven where that is quick, and else no worse than each search with its share", async () => {
  const small = generate("roads-30-1");
  const limit = { cutoff: 0.4, byEffort: true, seed: 1 };
  const { length } = await solve(small, { prove: true });
  expect(await findReference(new Subject(small), { ...limit, cutoff: 5 })).toMatchObject({ length, proven: true });

  const hard = generate("random-arcs-300-1");
  const found = await findReference(new Subject(hard), limit);
  for (const [turn, solver] of [
    [1, "lkh-alpha"],
    [2, "hybrid"],
  ]) {
    const alone = await solve(hard, { solver, effort: 0.08, seed: 50_001 + 1000 * turn, certainty: "high" });
    expect(found.length).toBeLessThanOrEqual(alone.length);
  }
});

test("a digest follows the distances, not the name", () => {
  const points = [
    [0, 0],
    [3, 4],
    [6, 0],
    [1, 9],
  ];
  const [first, renamed] = ["one", "other"].map((name) => instanceDigest({ ...fromPoints(points), name }));
  const others = [
    fromPoints([...points.slice(1), [0, 1]]),
    { ...fromPoints(points), path: {} },
    { ...fromPoints(points), fixedEdges: [[0, 2]] },
    fromMatrix([
      [0, 1, 2],
      [1, 0, 3],
      [2, 3, 0],
    ]),
  ];
  expect([renamed, new Set([first, ...others.map(instanceDigest)]).size]).toEqual([first, 5]);
});
