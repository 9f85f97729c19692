import { expect, test } from "vitest";
import { plan } from "../../../src/models/forecast.js";
import { neededFeatureGroups } from "../../../src/models/model.js";
import { checkModel } from "../../../src/models/model-schema.js";
import { keepSolvers } from "../../../src/models/scenario.js";
import { gainOver } from "../../../src/models/training/gain.js";
import { train } from "../../../src/models/training/train.js";
import { complementary, FAILED, lopsided, madeUpScenario, QUICK } from "../../support/scenarios.js";

/** Every model that is trained here also has to pass the check on loading. */
const trained = (scenario, options = {}) =>
  checkModel(JSON.parse(JSON.stringify(train(scenario, { ...QUICK, ...options }).model)));
const firstAt = (model, signal) => plan(model, { "signal.value": signal }, { cutoff: 100 }).ranking[0];

test.each(["auto", "regression", "pairwise"])("%s learns which solver suits which instance", (selector) => {
  const model = trained(complementary(), { selector });
  expect(model.selector.kind).toBe(selector === "auto" ? "neighbours" : selector);
  expect([firstAt(model, 0.2), firstAt(model, 0.8)]).toEqual(["left", "right"]);
  expect(model.features[0].importance).toBeGreaterThan(0.9);
});

test("the same data and seed give the same bytes, and other data another fingerprint", () => {
  expect(JSON.stringify(trained(complementary()))).toBe(JSON.stringify(trained(complementary())));
  expect(trained(complementary({ seed: 2 })).trainedOn.sha256).not.toBe(trained(complementary()).trainedOn.sha256);
});

test("pairs shun a solver that is usually faster but now and then fails, where regression picks it", () => {
  const scenario = madeUpScenario({
    size: 300,
    timesOf: (_, random) => [60, random.float() < 0.2 ? FAILED : 10],
  });
  const picks = (selector) => {
    const model = trained(scenario, { selector });
    return scenario.features[0].values.filter((signal) => firstAt(model, signal) === "right").length;
  };
  expect(picks("regression")).toBeGreaterThan(200);
  expect(picks("pairwise")).toBeLessThan(picks("regression") / 2);
});

test("falls back to the single best solver where selection does not pay, and says so", () => {
  const model = trained(lopsided());
  expect([model.selector.kind, model.schedule]).toEqual(["single-best", {}]);
  expect(model.summary).toMatch(/^Falls back to the single best solver, left .*Selection does not pay/);
});

test("a gain of 2% is taken near the cutoff, but not where one failure would undo it many times over", () => {
  const kindAt = (cutoff) => {
    const timesOf = (signal) => (signal < 0.5 ? [50, 52] : [52, 50]);
    return trained(madeUpScenario({ size: 800, cutoff, timesOf })).selector.kind;
  };
  expect([kindAt(60), kindAt(3600)]).toEqual(["neighbours", "single-best"]);
});

test("finds a fixed schedule where that helps and features do not", () => {
  const model = trained(madeUpScenario({ timesOf: (_, random) => [30, random.float() < 0.5 ? 0.5 : FAILED] }));
  expect(model.selector.kind).toBe("single-best");
  expect(model.schedule.turns.map(({ solver }) => solver)).toEqual([1, 0]);
  expect(model.schedule.turns[0].seconds).toSatisfy((seconds) => seconds >= 0.5 && seconds < 3);
});

test("leaves out a feature group that costs more than it brings", () => {
  const timesOf = (signal) => (signal < 0.5 ? [4, 8] : [8, 4]);
  expect(neededFeatureGroups(trained(madeUpScenario({ timesOf, costs: { signal: 0.1, noise: 1 } })))).toEqual([
    "signal",
  ]);
  expect(neededFeatureGroups(trained(madeUpScenario({ timesOf, costs: { signal: 5, noise: 5 } })))).toEqual([]);
});

test("learns from a value being missing", () => {
  const scenario = complementary();
  scenario.features[0].values = scenario.features[0].values.map((value) => (value < 0.55 ? Number.NaN : value));
  const model = trained(scenario);
  expect([firstAt(model, null), firstAt(model, 0.8)]).toEqual(["left", "right"]);
});

test.each([
  ["three rows", complementary({ size: 3, seed: 2 }), /too few independent instances/],
  ["one row", complementary({ size: 1 }), /no other solver is ever faster/],
  ["one solver", keepSolvers(complementary(), ["left"]), /only one solver/],
  ["no features", { ...complementary(), features: [], featureGroups: [] }, /no features/],
  ["a solver that never succeeds", madeUpScenario({ timesOf: () => [FAILED, 0] }), /right .*no other solver/],
  ["no success at all", madeUpScenario({ timesOf: () => [FAILED, FAILED] }), /no other solver is ever faster/],
])("with %s it says why there is no selector", (_, scenario, reason) => {
  const model = trained(scenario);
  expect(model.summary).toMatch(reason);
  expect(Object.values(plan(model, {}, { cutoff: 100 }).predictions).every(Number.isFinite)).toBe(true);
});

test("constant and empty columns and a hopeless solver do not stop it from selecting", () => {
  const scenario = complementary();
  scenario.solvers.push("hopeless");
  for (const { runs } of scenario.instances) runs.push([FAILED]);
  scenario.features[1].values.fill(3);
  scenario.features.push({ name: "noise.empty", group: "noise", values: Array(120).fill(Number.NaN) });
  const model = trained(scenario);
  expect(plan(model, { "signal.value": 0.8 }, { cutoff: 100 }).ranking).toEqual(["right", "left", "hopeless"]);
});

test("copies of an instance do not make a gain look surer", () => {
  const [baseline, costs] = [
    [4, 9, 5],
    [3, 2, 6],
  ];
  const alone = gainOver(baseline, costs, [0, 1, 2]);
  expect(alone.seconds).toBeCloseTo(7 / 3);
  expect(alone.standardError).toBeCloseTo(Math.sqrt(52 / 9));
  const doubled = gainOver([...baseline, ...baseline], [...costs, ...costs], [0, 1, 2, 0, 1, 2]);
  expect(doubled.standardError).toBeCloseTo(alone.standardError);
});

test.each(["regression", "pairwise"])("a size limit thins the %s forests, and the model still selects", (selector) => {
  const size = (model) => JSON.stringify(model).length;
  const maxBytes = Math.round(size(trained(complementary(), { selector })) / 4);
  const model = trained(complementary(), { selector, maxBytes });
  expect(size(model)).toBeLessThan(maxBytes);
  expect(size(model)).toBeGreaterThan(0.7 * maxBytes);
  expect([firstAt(model, 0.2), firstAt(model, 0.8)]).toEqual(["left", "right"]);
  expect(() => trained(complementary(), { selector, maxBytes: 100 })).toThrow(/--max-size is too small/);
});
