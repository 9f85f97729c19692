import { expect, test } from "vitest";
import { applyRule, describeRule } from "../../../src/models/rule.js";
import { learnRule } from "../../../src/models/training/learn-rule.js";
import { complementary, evaluated, madeUpScenario } from "../../support/scenarios.js";

const ruleOf = (scenario) => learnRule(scenario, (cost) => cost);
const leavesIn = (rule) => (rule.solver ? 1 : leavesIn(rule.ifBelow) + leavesIn(rule.otherwise));
/** The solver `winnerAt(signal)` takes a second, and the others ten. */
const wonBy = (solvers, winnerAt, options = {}) =>
  madeUpScenario({
    solvers,
    timesOf: (signal) => solvers.map((_, solver) => (solver === winnerAt(signal) ? 1 : 10)),
    ...options,
  });

test("one threshold is found and printed", () => {
  expect(describeRule(ruleOf(complementary()))).toEqual([
    expect.stringMatching(/^if signal\.value < 0\.5\d+: left$/),
    "else: right",
  ]);
});

test.each([
  ["four solvers in a row", ["a", "b", "c", "d"], (signal) => Math.floor(4 * signal)],
  ["a band in which no single split gains", ["a", "b"], (signal) => Number(Math.abs(signal - 0.5) < 0.1)],
])("it names the winner of every instance: %s", (_, solvers, winnerAt) => {
  const scenario = wonBy(solvers, winnerAt);
  const rule = ruleOf(scenario);
  const signals = scenario.features[0].values;
  expect(signals.map((_, row) => applyRule(rule, scenario, row).solver)).toEqual(
    signals.map((signal) => solvers[winnerAt(signal)]),
  );
});

test("it stops at four leaves", () => {
  expect(leavesIn(ruleOf(wonBy(["a", "b", "c", "d", "e", "f"], (signal) => Math.floor(6 * signal))))).toBe(4);
});

test("missing values take the branch else", () => {
  const scenario = wonBy(["a", "b"], (signal) => Number(signal > 0.5));
  scenario.features[0].values = scenario.features[0].values.map((signal) => (signal > 0.8 ? Number.NaN : signal));
  expect(ruleOf(scenario)).toMatchObject({ ifBelow: { solver: "a" }, otherwise: { solver: "b" } });
});

test("it pays for the features that it reads, and reads none that cost more than they save", async () => {
  const costing = (signal) => wonBy(["a", "b"], (value) => Number(value > 0.5), { costs: { signal, noise: 50 } });
  const { rule } = (await evaluated(costing(2), { selector: "single-best" })).scores;
  expect(rule.par10).toSatisfy((par10) => par10 >= 3 && par10 < 3.3);
  expect(leavesIn(ruleOf(costing(6)))).toBe(1);
});
