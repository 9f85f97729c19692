import { expect, test } from "vitest";
import { PATIENCE, StoppingRule } from "../../src/solvers/search/stopping-rule.js";

function remaining({ size = 200, patience = 1, late = 0, bound = 996, ends = [1010, 1020] } = {}) {
  const rule = new StoppingRule({ size }, patience);
  rule.spend(late);
  rule.improve(1000);
  rule.prove(bound);
  for (const cost of ends) rule.endRestart(cost);
  return rule.remaining;
}

test.for([
  ["on a larger problem", { size: 400 }],
  ["after a late improvement", { late: 1e7 }],
  ["far above the bound", { bound: 980 }],
  ["for a higher certainty", { patience: PATIENCE.high }],
])("a search goes on for longer %s", ([, change]) => {
  expect(remaining(change)).toBeGreaterThan(1.5 * remaining());
});

test("restarts that agree shorten the wait, but never to nothing, and one restart settles nothing", () => {
  expect(remaining({ ends: Array(8).fill(1000) })).toBeLessThan(0.5 * remaining());
  expect(remaining({ ends: Array(100).fill(1000), bound: 999 })).toBeGreaterThan(0);
  expect(remaining({ ends: [1000] })).toBe(Infinity);
});

test("it converges by effort alone where no restart agrees, and a better tour starts the wait anew", () => {
  const rule = new StoppingRule({ size: 200 }, 1);
  rule.improve(1000);
  for (const cost of [1010, 1020]) rule.endRestart(cost);
  const wait = rule.remaining;
  rule.spend(wait);
  expect(rule.remaining).toBe(0);
  rule.improve(999);
  expect(rule.remaining).toBeGreaterThan(wait);
});
