import { expect, test } from "vitest";
import { allowanceByForest, allowanceFor } from "../../src/choosing/allowance.js";
import { usualEffortToConverge } from "../../src/solvers/search/stopping-rule.js";

const PROBLEM = { size: 500, kind: "round-trip" };
const USUAL = usualEffortToConverge(PROBLEM);

/** The allowance in usual efforts, where the neighbours' proofs took so many of those. */
function allowanceAfter(proofs, prover = "exact") {
  const runs = proofs.map((proof) => [[0.1], [proof === null ? null : proof * USUAL]]);
  const model = { solvers: [{ id: "hybrid" }, { id: "exact" }], selector: { kind: "neighbours", runs } };
  const allowance = allowanceByForest(PROBLEM, model, prover, {
    rows: [...proofs.keys()],
    weights: proofs.map(() => 1),
  });
  return allowance && allowance / USUAL;
}

test("the prover gets as much as the neighbours' proofs took, unless too few of them came", () => {
  expect(allowanceAfter([0.1, 0.2, null])).toBe(0.25);
  expect(allowanceAfter([0.1, 0.8, 0.9])).toBe(1);
  expect(allowanceAfter([0.9, null, null, 5])).toBe(0);
  expect(allowanceAfter([0.1], "another")).toBeUndefined();
});

test("a small instance gets its try whatever the forest says, and a large one only by its word", () => {
  const shareOn = (cities, byForest) => allowanceFor(PROBLEM, cities, byForest) / USUAL;
  expect([shareOn(100, 0), shareOn(200), shareOn(200, 0), shareOn(500), shareOn(500, USUAL)]).toEqual([
    2, 0.5, 0, 0, 1,
  ]);
});
