import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { costAlong } from "../../src/features/arc-sample.js";
import { createSurvey } from "../../src/features/survey.js";
import { computeFeatures, fromMatrix, generate } from "../../src/index.js";
import { tabulate } from "../support/matrices.js";
import { assignmentBound, optimumOf } from "../support/optimum.js";

const valuesOf = (instance) => computeFeatures(instance, { groups: ["triangles", "routes"] }).values;

test("a one-way ring, whose assignment is its only good tour", () => {
  expect(valuesOf(fromMatrix(tabulate(16, (a, b) => (b - a + 16) % 16)))).toMatchObject({
    "arcs.forbiddenShare": 0,
    "arcs.reciprocity": -1,
    "arcs.distinctShare": 1,
    "triangles.breachShare": 0,
    "triangles.returnRank": 1,
    "assignment.cyclesPerCity": 1 / 16,
    "assignment.meanRank": 0,
    "routes.gap": 0,
    "routes.assignedShare": 1,
    "routes.nearestMissed": 0,
  });
});

test("costs that depend on the arrival alone look varied only until they are reduced", () => {
  const values = valuesOf(fromMatrix(tabulate(60, (_, b) => 1 + b)));
  expect(values["arcs.lineShare"]).toBeGreaterThan(0.99);
  expect(values["routes.nearestMissed"]).toBeGreaterThan(0.85);
  expect([values["routes.reducedMissed"], values["routes.gap"]]).toEqual([0, 0]);
});

test("pairs of twins, and forbidden legs", () => {
  const rows = tabulate(20, (a, b) => ((a ^ 1) === b ? 1 : a < 2 && b >= 10 ? Infinity : 9));
  expect(valuesOf(fromMatrix(rows))).toMatchObject({
    "assignment.pairShare": 1,
    "arcs.forbiddenShare": expect.closeTo(20 / 380),
  });
});

test("the sample's assignment is the cheapest, and its routes are tours", () => {
  const property = fc.property(fc.integer({ min: 4, max: 9 }), fc.nat(1000), (size, seed) => {
    const sample = createSurvey(generate(`random-arcs-${size}-${seed}`)).arcs();
    const rows = tabulate(size, (a, b) => sample.costs[a * size + b]);
    expect(costAlong(sample, sample.assignment().next)).toBe(assignmentBound(rows));
    for (const next of sample.routes()) {
      const visited = new Set([0]);
      for (const stop of visited) visited.add(next[stop]);
      expect(visited.size).toBe(size);
      expect(costAlong(sample, next)).toBeGreaterThanOrEqual(optimumOf(rows));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("random arcs breach the triangle inequality, and shortest paths do not", () => {
  expect(valuesOf(generate("random-arcs-200-1"))["triangles.breachShare"]).toBeGreaterThan(0.7);
  expect(valuesOf(generate("closed-arcs-200-1"))["triangles.breachShare"]).toBe(0);
});

test("the features keep their values, since stored models rest on them", () => {
  const values = ["flow-shop-150-1", "warehouse-150-1", "sparse-one-way-150-1"].map((recipe) =>
    valuesOf(generate(recipe)),
  );
  expect(createHash("sha256").update(JSON.stringify(values)).digest("hex").slice(0, 16)).toMatchInlineSnapshot(
    `"d1777edeb12678dc"`,
  );
});
