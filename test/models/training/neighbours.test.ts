import { expect, test } from "vitest";
import { forecast, plan } from "../../../src/models/forecast.js";
import { Planner } from "../../../src/models/planner.js";
import { keepFeatureGroups } from "../../../src/models/scenario.js";
import { byMarginalGain } from "../../../src/models/training/marginal-gain.js";
import { train } from "../../../src/models/training/train.js";
import { FAILED, madeUpScenario, QUICK } from "../../support/scenarios.js";

const trained = (scenario, options = {}) => train(scenario, { ...QUICK, selector: "neighbours", ...options }).model;
const scheduleAt = (model, signal, cutoff = 100) => plan(model, { "signal.value": signal }, { cutoff }).schedule;
/** The solvers with a turn that starts within so many seconds. */
const startedWithin = (schedule, seconds) =>
  schedule
    .filter((_, at) => schedule.slice(0, at).reduce((clock, slot) => clock + slot.seconds, 0) < seconds)
    .map(({ solver }) => solver);

test("time is shared where the neighbours disagree, and not where they agree", () => {
  const timesOf = (signal, random) => (signal < 0.5 || random.float() < 0.5 ? [5, FAILED] : [FAILED, 5]);
  const model = trained(madeUpScenario({ size: 300, timesOf }));
  expect(new Set(startedWithin(scheduleAt(model, 0.1), 12))).toEqual(new Set(["left"]));
  expect(new Set(startedWithin(scheduleAt(model, 0.9), 12))).toEqual(new Set(["left", "right"]));
});

test("the cutoff decides between a solver that is sure and one that is quick", () => {
  const model = trained(madeUpScenario({ timesOf: (_, random) => [30, random.float() < 0.3 ? 10 : FAILED] }));
  const choiceWithin = (cutoff) => scheduleAt(model, 0.5, cutoff).find(({ role }) => role === "choice").solver;
  expect([choiceWithin(100), choiceWithin(14)]).toEqual(["left", "right"]);
});

test("dear features are computed only for instances that the cheap ones expect to be slow", () => {
  const scenario = madeUpScenario({ size: 300, timesOf: () => [0, 0], costs: { signal: 2, noise: 0.001 } });
  const [signal, hardness] = scenario.features.map(({ values }) => values);
  for (const [row, instance] of scenario.instances.entries()) {
    instance.runs = hardness[row] < 0.5 ? [[0.1], [0.2]] : signal[row] < 0.5 ? [[60], [FAILED]] : [[FAILED], [60]];
  }
  const model = trained(scenario, { objective: "geometric" });
  expect(model.selector.tiers.map(({ featureGroups }) => featureGroups)).toEqual([["noise"], ["signal", "noise"]]);
  const [easy, hard] = forecast(
    model,
    [0.1, 0.9].map((value) => ({ "noise.value": value, "signal.value": 0.9 })),
  );
  expect([easy.tier, hard.tier, model.solvers[hard.ranking[0]].id]).toEqual([0, 1, "right"]);
});

test("instances that are solved sooner than measured get an opening, up to their size", () => {
  const timesOf = (signal) => (signal < 0.4 ? [0.01, 0.5] : signal < 0.7 ? [30, 90] : [90, 30]);
  const scenario = madeUpScenario({ size: 200, timesOf, costs: { signal: 0.5, noise: 0.5 } });
  Object.assign(scenario.features[0], {
    name: "size.cities",
    values: scenario.features[0].values.map((v) => 1000 * v),
  });
  const model = trained(scenario, { objective: "geometric" });
  const openingAt = (cities, allowed) =>
    new Planner(model).opening({ cities, asymmetric: false, matrix: false }, allowed)?.solver;
  const both = ["left", "right"];
  expect([openingAt(100, both), openingAt(600, both), openingAt(100, ["right"])]).toEqual([
    "left",
    undefined,
    undefined,
  ]);
});

test("asymmetric instances get an opening of their own", () => {
  const timesOf = (signal) => (signal < 0.5 ? [0.01, 50] : [50, 0.01]);
  const scenario = madeUpScenario({ size: 200, timesOf, costs: { signal: 0.5, noise: 0.5 } });
  const [signal] = scenario.features;
  Object.assign(signal, { name: "size.asymmetry", values: signal.values.map((value) => Number(value >= 0.5)) });
  const model = trained(scenario, { objective: "geometric" });
  const openings = [false, true].map((asymmetric) =>
    new Planner(model).opening({ cities: 9, asymmetric, matrix: true }, ["left", "right"]),
  );
  expect(openings).toMatchObject([{ solver: "left" }, { solver: "right" }]);
});

test("matrices and points get openings of their own", () => {
  const timesOf = (signal) => (signal < 0.5 ? [0.01, 50] : [50, 0.01]);
  const scenario = madeUpScenario({ size: 200, timesOf, costs: { signal: 0.5, noise: 0.5 } });
  const [signal] = scenario.features;
  Object.assign(signal, { name: "arcs.forbiddenShare", values: signal.values.map((value) => (value < 0.5 ? NaN : 0)) });
  const model = trained(scenario, { objective: "geometric" });
  const openings = [false, true].map((matrix) =>
    new Planner(model).opening({ cities: 9, asymmetric: false, matrix }, ["left", "right"]),
  );
  expect(openings).toMatchObject([{ solver: "left" }, { solver: "right" }]);
  expect(model.summary).toMatch(/of left on points or .* of right on a matrix/);
});

test("under PAR10, an opening that speeds up the typical instance is kept, though it makes the slow ones a little slower", () => {
  const timesOf = (signal, random) =>
    signal < 0.4 ? [0.01, 0.02] : signal < 0.7 ? [random.float() < 0.2 ? FAILED : 60, FAILED] : [FAILED, 60];
  const model = trained(madeUpScenario({ size: 200, timesOf, costs: { signal: 0.5, noise: 0.5 } }));
  expect(model.selector.objective).toBe("par10");
  expect(model.schedule.openings).toHaveLength(1);
});

test("the neighbours' times are stretched in proportion to the size, up to threefold", () => {
  const scenario = keepFeatureGroups(madeUpScenario({ timesOf: () => [2, 4] }), ["signal"]);
  Object.assign(scenario.features[0], { name: "size.cities", values: scenario.instances.map(() => 100) });
  const model = trained(scenario);
  const [usual, ...others] = [100, 50, 200, 1000].map(
    (cities) => forecast(model, [{ "size.cities": cities }])[0].seconds[0],
  );
  expect(others.map((seconds) => seconds / usual)).toEqual([0.5, 2, 3].map((ratio) => expect.closeTo(ratio, 6)));
});

test("runs that were timed to a gap do not count for a smaller instance, which is timed to the optimum", () => {
  const scenario = keepFeatureGroups(madeUpScenario({ timesOf: () => [2, 4] }), ["signal"]);
  Object.assign(scenario.features[0], { name: "size.cities", values: scenario.instances.map((_, row) => 100 + row) });
  const model = trained(scenario, { gapsBySize: [{ fromCities: 160, gap: 1 }] });
  const sizesNear = (cities) =>
    forecast(model, [{ "size.cities": cities }])[0].neighbours.rows.map((row) => model.selector.sizes[row]);
  expect(Math.max(...sizesNear(159))).toBe(159);
  expect(sizesNear(160)).toEqual(expect.arrayContaining([159, 160, 161]));
});

test("a limit on the solvers keeps one that adds to the best over one that is second everywhere", () => {
  const timesOf = (signal) => (signal < 0.8 ? [10, 11, FAILED] : [80, 81, 1]);
  const model = trained(madeUpScenario({ solvers: ["best", "second", "specialist"], timesOf }), { maxSolvers: 2 });
  expect(model.solvers.map(({ id }) => id)).toEqual(["best", "specialist"]);
});

test("marginal gains add up to the way from the single best to the virtual best", () => {
  const losses = [
    [5, 5, 5, 5],
    [1, 9, 9, 9],
    [9, 3, 4, 9],
    [6, 6, 6, 6],
  ];
  expect(byMarginalGain(losses).slice(1)).toEqual([
    { solver: 1, gain: 1 },
    { solver: 2, gain: 0.75 },
    { solver: 3, gain: 0 },
  ]);
});

test("neighbours that all agree still leave another solver a late turn, in case the instance is not like them", () => {
  const model = trained(madeUpScenario({ size: 60, timesOf: (signal) => (signal < 0.5 ? [5, FAILED] : [FAILED, 5]) }));
  const schedule = scheduleAt(model, 0.1);
  expect([startedWithin(schedule, 10), new Set(startedWithin(schedule, 90))]).toEqual([
    ["left"],
    new Set(["left", "right"]),
  ]);
});

// A fixed schedule solves all of these too, and one instance beside the threshold can fail out of bag.
test.each([1, 10, 30])(
  "auto keeps the forest for 60 instances that one feature decides, with times near %i s",
  (seconds) => {
    const timesOf = (signal, random) =>
      [signal < 0.5, signal >= 0.5].map((wins) => (wins ? seconds * (0.7 + 0.6 * random.float()) : FAILED));
    const kinds = Array.from({ length: 12 }, (_, seed) => {
      const scenario = keepFeatureGroups(madeUpScenario({ size: 60, seed, timesOf }), ["signal"]);
      return trained(scenario, { selector: "auto", seed, trees: 10 }).selector.kind;
    });
    expect(new Set(kinds)).toEqual(new Set(["neighbours"]));
  },
);
