import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { complete } from "../../../src/core/steps.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { asPath, fromMatrix, readInstance, solve } from "../../../src/index.js";
import { reduce } from "../../../src/instances/reduction/reduce.js";
import { lowerBound } from "../../../src/solvers/candidates/held-karp.js";
import { onReleaseKernels } from "../../support/engine.js";
import { MATRIX_KINDS } from "../../support/matrices.js";
import { assignmentBound, optimumOf } from "../../support/optimum.js";
import { needSharedData, sharedData } from "../../support/shared.js";

const ENDS = [undefined, {}, { start: 0 }, { end: 1 }, { start: 0, end: 1 }];

function boundOf(instance, ends) {
  const { problem, leastLength } = reduce(ends ? asPath(instance, ends) : instance);
  return leastLength(complete(lowerBound(createEngine(problem))));
}

const matrices = (min, max) =>
  fc
    .tuple(fc.constantFrom("random arcs", "closed arcs", "tilted drill"), fc.integer({ min, max }), fc.nat())
    .map(([kind, size, seed]) => MATRIX_KINDS[kind](size, new Random(seed)));

test("the bound is never below the assignment bound", () => {
  const property = fc.property(matrices(8, 30), (rows) => boundOf(fromMatrix(rows)) >= assignmentBound(rows));
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the bound of a round trip or a path is never above the optimum", () => {
  const property = fc.property(
    matrices(4, 11),
    fc.constantFrom(...ENDS),
    (rows, ends) => boundOf(fromMatrix(rows), ends) <= optimumOf(rows, ends),
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.for(Object.keys(MATRIX_KINDS))("round trips and paths are all bounded within 3%: %s", async (kind, context) => {
  onReleaseKernels(context);
  const instance = fromMatrix(MATRIX_KINDS[kind](80, new Random(1)));
  for (const ends of ENDS) expect((await solve(ends ? asPath(instance, ends) : instance)).gap).toBeLessThan(0.03);
});

test("a one-way path between two stops has a tight bound", async () => {
  const instance = await readInstance(
    fileURLToPath(new URL("../../fixtures/inputs/one-way-path.csv", import.meta.url)),
  );
  const { length, gap } = await solve(asPath(instance, { start: "Depot", end: "S10" }));
  expect([length, gap < 0.005]).toEqual([10874, true]);
});

test.for([
  ["ft53", 6905],
  ["p43", 5620],
  ["ftv170", 2755],
  ["rbg323", 1326],
])("the bound of %s is within 2% of its published optimum", async ([name, optimum], context) => {
  needSharedData(context);
  const bound = boundOf(await readInstance(sharedData("tsplib-asymmetric", `${name}.atsp`)));
  expect([bound <= optimum, bound > 0.98 * optimum]).toEqual([true, true]);
});
