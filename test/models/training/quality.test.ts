import { expect, test } from "vitest";
import { evaluationReport, generate, select, solve } from "../../../src/index.js";
import { plan } from "../../../src/models/forecast.js";
import { checkModel } from "../../../src/models/model-schema.js";
import { EXCESS_LENGTH } from "../../../src/models/scenario.js";
import { mean } from "../../../src/models/statistics.js";
import { train } from "../../../src/models/training/train.js";
import { expectValidResult } from "../../support/running.js";
import { evaluated, ofQuality, QUICK } from "../../support/scenarios.js";

const trained = (scenario, options = {}) =>
  checkModel(JSON.parse(JSON.stringify(train(scenario, { ...QUICK, ...options }).model)));

test("one solver gets all the time, and the predictions are results", () => {
  const model = trained(ofQuality());
  const [low, high] = [0.1, 0.9].map((signal) => plan(model, { "signal.value": signal }, { cutoff: 50 }));
  expect([low.schedule, high.schedule]).toEqual(
    ["left", "right"].map((solver) => [{ solver, seconds: Infinity, role: "choice" }]),
  );
  expect(low.predictions).toEqual({ left: expect.closeTo(-0.95, 0), right: expect.closeTo(1.05, 0) });
});

test("features that take much of the cutoff are left out", () => {
  expect(trained(ofQuality({}, { costs: { signal: 0.01, noise: 0.5 } })).featureGroups).toEqual(["signal"]);
});

test("where no feature tells, the best solver on average is kept", () => {
  const model = trained(ofQuality({}, { timesOf: (_, random) => [1 + random.float(), 0.5 + random.float()] }));
  expect([model.selector.kind, plan(model, undefined, { cutoff: 9 }).ranking]).toEqual([
    "single-best",
    ["right", "left"],
  ]);
});

test("a measure to maximise is scored by plain means, in its own direction, with no penalty or feature cost", async () => {
  const scenario = ofQuality({ measure: "accuracy", isNegated: true }, { costs: { signal: 0.01 } });
  const evaluation = await evaluated(scenario);
  const { singleBest, virtualBest, selector, gain, gapClosed, solvers } = evaluation.scores;
  const meanOf = (pick) => -mean(scenario.instances.map(({ runs }) => pick(runs.flat())));
  expect(singleBest.value).toBeCloseTo(
    Math.max(
      meanOf(([left]) => left),
      meanOf(([, right]) => right),
    ),
    9,
  );
  expect(virtualBest.value).toBeCloseTo(
    meanOf((values) => Math.min(...values)),
    9,
  );
  expect(gain.value).toBeCloseTo(selector.value - singleBest.value, 9);
  expect([gapClosed > 0.9, selector.featureSeconds, solvers[0].solver]).toEqual([true, 0, singleBest.solver]);
  expect(evaluation.verdict).toMatchObject({
    answer: "better",
    detail: expect.stringMatching(/^The selector's mean accuracy is 0\.9/),
  });
  expect(await evaluationReport(evaluation)).not.toMatch(/NaN|PAR10/);
});

test.each([{ objective: "geometric" }, { selector: "pairwise" }])("%o is refused", (options) =>
  expect(evaluated(ofQuality(), options)).rejects.toThrow(/needs times, and this data holds a quality/),
);

test("solve and select follow a model of the excess length", async () => {
  const scenario = ofQuality({ measure: EXCESS_LENGTH }, { solvers: ["lkh-alpha", "hybrid"] });
  const [signal] = scenario.features;
  scenario.features = [{ ...signal, name: "size.cities", values: signal.values.map((value) => 200 * value) }];
  const model = trained(scenario);
  const [small, large] = [generate("uniform-40-1"), generate("uniform-160-1")];
  expect(await select(small, { model })).toMatchObject({
    solver: "lkh-alpha",
    predicts: "excess length in percent at a cutoff of 1 s",
  });
  const solution = await solve(large, { model, effort: 0.05, prove: false });
  expectValidResult(large, solution);
  expect(solution.solver).toBe("hybrid");
});
