import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { modelDigest } from "../../../src/experiments/digest.js";
import { foldsOf, splitAt } from "../../../src/experiments/evaluation/folds.js";
import { instanceTable } from "../../../src/experiments/evaluation/tables.js";
import { evaluationReport, saveModel } from "../../../src/index.js";
import { keepInstances } from "../../../src/models/scenario.js";
import { mean } from "../../../src/models/statistics.js";
import { train } from "../../../src/models/training/train.js";
import { temporaryFolder } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { complementary, evaluated, FAILED, madeUpScenario, QUICK } from "../../support/scenarios.js";

const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);

describe("where the best solver is ruled out", () => {
  const scenario = madeUpScenario({ size: 40, solvers: ["quick", "slow"], timesOf: () => [1, 5] });
  for (const instance of scenario.instances.slice(0, 10))
    Object.assign(instance, { runs: [[FAILED], [5]], ruledOut: ["quick"] });

  test("every policy has the same stand-in, so selection gains nothing", async () => {
    const choices = fileWith(`instance,solver\n${scenario.instances.map(({ name }) => `${name},quick`).join("\n")}`);
    const { scores, verdict } = await evaluated(scenario, { choices });
    const { selector, singleBest, trainedSingleBest, withoutFeatures, rule, compared, solvers } = scores;
    for (const score of [selector, singleBest, trainedSingleBest, withoutFeatures, rule, compared[0], solvers[0]])
      expect(score).toMatchObject({ par10: (30 * 1 + 10 * 5) / 40, fallbacks: 10 });
    expect(scores.singleBestWithoutFallback).toMatchObject({ solver: "slow", par10: 5 });
    expect(verdict).toMatchObject({
      answer: "same",
      detail: expect.stringContaining("On 10 instances quick is ruled out, and slow stands in"),
    });
  });

  test("training does not credit a selector with skipping it", () => {
    expect(train(scenario, QUICK).model.summary).toMatch(
      /^Falls back to the single best solver, quick \(PAR10 2.00 s, with slow as its first stand-in on the 10 /,
    );
  });
});

test("the verdict and the single best follow the objective", async () => {
  const scenario = madeUpScenario({
    size: 100,
    solvers: ["steady", "daring"],
    timesOf: (signal) => [20, signal < 0.1 ? FAILED : 0.9],
  });
  const failing = scenario.features[0].values.filter((signal) => signal < 0.1).length / 100;
  const [usual, typical] = await Promise.all(
    [undefined, "geometric"].map((objective) => evaluated(scenario, { objective })),
  );
  expect([usual.scores.singleBest.solver, typical.scores.singleBest.solver]).toEqual(["steady", "daring"]);
  const { singleBest, selector, virtualBest, gain, gapClosed } = typical.scores;
  expect(singleBest.value).toBeCloseTo(1000.1 ** failing, 9);
  expect(gain.value).toBeCloseTo(singleBest.value - selector.value, 9);
  expect(gapClosed).toBeCloseTo(gain.value / (singleBest.value - virtualBest.value), 9);
  expect(typical.verdict.detail).toMatch(/^The selector's geometric mean/);
});

describe("a model's training instances", () => {
  const all = complementary({ size: 90 });
  const { model } = train(keepInstances(all, range(0, 60)), QUICK);
  const renamed = (scenario) => ({
    ...scenario,
    instances: scenario.instances.map((one) => ({ ...one, name: `new-${one.name}` })),
  });

  test("are named, and the verdict goes by the others", async () => {
    const { scores, verdict, notes, instances } = await evaluated(keepInstances(all, range(50, 90)), { model });
    expect(scores.overlap).toMatchObject({ instances: 10, names: range(50, 60).map((row) => `instance-${row}`) });
    expect(scores.overlap.gainOnOthers.value).toBeCloseTo(
      mean(instances.slice(10).map((one) => one.singleBest - one.selector.par10)),
      9,
    );
    expect([notes[0], verdict.detail]).toEqual([
      expect.stringMatching(/trained on 10 of these 40/),
      expect.stringMatching(/goes by the other 30/),
    ]);
  });

  test("never give the verdict that it beats the single best", async () => {
    const { verdict, scores } = await evaluated(keepInstances(all, range(0, 40)), { model });
    expect([scores.gain.interval[0] > 0, verdict.answer]).toEqual([true, "unclear"]);
  });

  test("are not confused with others of the same names", async () => {
    expect((await evaluated(complementary({ size: 20, seed: 2 }), { model })).scores.overlap.instances).toBe(0);
  });

  test.each([
    ["content", (data) => data.instances.map((one, row) => Object.assign(one, { digest: `content ${row}` }))],
    [
      "features",
      ({ features }) =>
        features.push(
          ...[2, 3].map((by) => ({
            ...features[1],
            name: `noise.${by}`,
            values: features[1].values.map((value) => value / by),
          })),
        ),
    ],
  ])("are known under other names by their %s", async (_, mark) => {
    const data = complementary({ size: 30 });
    mark(data);
    const own = train(keepInstances(data, range(0, 20)), QUICK).model;
    expect((await evaluated(renamed(data), { model: own })).scores.overlap.instances).toBe(20);
  });

  test("are said to be unknown for a model that has no digests", async () => {
    const { scores, notes } = await evaluated(all, {
      model: { ...model, trainedOn: { ...model.trainedOn, digests: undefined } },
    });
    expect([scores.overlap, notes]).toEqual([
      undefined,
      [expect.stringMatching(/does not record its training instances/)],
    ]);
  });
});

describe("folds by group", () => {
  const scenario = complementary({ size: 60 });
  for (const [row, instance] of scenario.instances.entries())
    instance.group = scenario.features[0].values[row] < 0.55 ? "low" : "high";

  test("show that a selector knows nothing of a kind that it has not met", async () => {
    const [mixed, apart] = await Promise.all([4, "group"].map((folds) => evaluated(scenario, { folds })));
    expect([mixed.verdict.answer, apart.verdict.answer, apart.scores.selector.solved]).toEqual(["better", "worse", 0]);
    expect(apart.instances.map(({ fold }) => fold)).toEqual(scenario.instances.map(({ group }) => group));
  });

  test("keep a relative in another group out of training", () => {
    const related = structuredClone(scenario);
    const twins = ["low", "high"].map((group) =>
      Object.assign(
        related.instances.find((one) => one.group === group),
        { family: "twins" },
      ),
    );
    for (const fold of foldsOf(related, "group", 1)) {
      const { training } = splitAt(fold, related, related);
      expect([training.instances.length, training.instances.some((one) => twins.includes(one))]).toEqual([
        59 - fold.rows.length,
        false,
      ]);
    }
  });

  test("need two groups", () => {
    expect(() => foldsOf(complementary(), "group", 1)).toThrow(/needs two groups, and all instances are in "instance"/);
  });
});

test("several selectors in one run score as each does alone, and the table of instances adds up to the scores", async () => {
  const scenario = complementary({ size: 40, costs: { signal: 1 } });
  const together = await evaluated(scenario, { selector: ["regression", "single-best"] });
  const { selector, compared, rule, singleBest } = together.scores;
  expect(compared).toMatchObject([
    { name: "single-best", par10: (await evaluated(scenario, { selector: "single-best" })).scores.selector.par10 },
  ]);
  expect(compared[0].selectorGain.value).toBeCloseTo(compared[0].par10 - selector.par10, 9);
  const [header, ...rows] = instanceTable(together);
  const columns = { selector, rule, single_best: singleBest, "compared.single-best": compared[0] };
  for (const [title, { par10 }] of Object.entries(columns))
    expect(mean(rows.map((row) => row[header.indexOf(title)]))).toBeCloseTo(par10, 4);
});

describe("another tool's choices", () => {
  const scenario = madeUpScenario({ size: 2, timesOf: () => [30, 10] });
  const scored = (text) => evaluated(scenario, { choices: fileWith(text, "tool.csv") });

  test("may be schedules, and are charged for their features", async () => {
    const { instances, notes } = await scored(
      "InstanceID,runID,solver,timeLimit,feature_seconds\ninstance-0,2,right,,1\ninstance-0,1,left,20,1\ninstance-1,1,left,25,2\nother,1,left,,0",
    );
    expect(instances.map(({ compared }) => compared[0])).toEqual([1 + 20 + 10, 1000]);
    expect(notes).toEqual([expect.stringMatching(/tool\.csv: left out, having no runs in the data: other/)]);
  });

  test.each([
    ["instance,solver\ninstance-0,left", /tool\.csv: there is no choice for instance-1/],
    ["instance,solver\ninstance-0,left\ninstance-1,middle", /tool\.csv:3: the data has no solver "middle"/],
    [
      "instance,solver\ninstance-0,left\ninstance-0,right\ninstance-1,left",
      /tool\.csv:3: .* the turn before it has no seconds/,
    ],
    ["instance,solver,seconds\ninstance-0,left,-1", /tool\.csv:2: seconds is negative/],
    ["instance,pick\ninstance-0,left", /tool\.csv:1: .* needs the columns instance and solver/],
  ])("are refused with the place and the cause (%#)", (text, message) => expect(scored(text)).rejects.toThrow(message));
});

describe("runs that were stopped early", () => {
  const full = madeUpScenario({
    size: 60,
    timesOf: (signal, random) => (signal < 0.5 ? [1, 20] : [20, 1]).map((time) => time * (1 + random.float())),
  });
  const capped = structuredClone(full);
  for (const instance of capped.instances) {
    const cap = 3 * Math.min(...instance.runs.flat());
    instance.censored = instance.runs.map(([time]) => (time > cap ? [cap] : []));
    instance.runs = instance.runs.map((own) => own.filter((time) => time <= cap));
  }

  test("leave the true scores within the stated bounds", async () => {
    const { scores, verdict } = await evaluated(capped);
    const slower = capped.instances.filter(
      ({ censored }) => censored[capped.solvers.indexOf(scores.singleBest.solver)].length > 0,
    );
    expect(scores.estimates).toMatchObject({ censored: 60, unknown: 0, singleBest: { instances: slower.length } });
    const truth = mean(full.instances.map(({ runs }) => runs[full.solvers.indexOf(scores.singleBest.solver)][0]));
    expect(scores.estimates.singleBest.bounds).toSatisfy(([low, high]) => low < truth && truth < high);
    expect(scores.estimates.selector.instances).toBeLessThan(6);
    expect(verdict.detail).toContain("Estimates stand in for 60 runs stopped early");
  });

  test("are estimated for training without the fold that is tested", async () => {
    const { rows } = foldsOf(capped, 4, 1)[0];
    const changed = structuredClone(capped);
    for (const row of rows) Object.assign(changed.instances[row], { runs: [[90], [0.01]], censored: undefined });
    const [before, after] = await Promise.all([capped, changed].map((data) => evaluated(data)));
    for (const row of rows)
      expect(after.instances[row].selector.schedule).toEqual(before.instances[row].selector.schedule);
  });
});

test("real runs stand beside their model's forecast, on the instances that have them", async () => {
  const { model } = train(complementary(), QUICK);
  const name = join(temporaryFolder(), "model.json");
  saveModel(name, model);
  const scenario = madeUpScenario({ size: 20, seed: 2, timesOf: () => [10, 10] });
  const runs = scenario.instances.map((_, row) => (row < 5 ? [11, 13] : []));
  scenario.selectorRuns = [
    { name, model: modelDigest(model), runs },
    { name: "auto", model: "of an earlier release", runs },
  ];
  const evaluation = await evaluated(scenario);
  expect(evaluation.scores.realRuns).toMatchObject([
    { instances: 5, real: { value: 12 }, forecast: { value: 10 }, optimism: { value: 2 }, gain: { value: -2 } },
    { name: "auto", real: { value: 12 } },
  ]);
  expect(evaluation.notes).toEqual([expect.stringMatching(/real runs of auto have no forecast .* changed or moved/)]);
  expect(await evaluationReport(evaluation)).toContain('<section id="real">');
});

test("real runs have a forecast without runs of a solver, unless their model gives it a turn", async () => {
  const { model } = train(complementary(), QUICK);
  const forecastAt = async (signal) => {
    const scenario = madeUpScenario({ size: 3, solvers: ["left"], timesOf: () => [10] });
    scenario.features[0].values.fill(signal);
    const name = join(temporaryFolder(), "model.json");
    saveModel(name, model);
    const { scores, notes } = await evaluated({
      ...scenario,
      selectorRuns: [{ name, model: modelDigest(model), runs: [[11], [11], [11]] }],
    });
    return scores.realRuns[0].forecast?.value ?? notes[0];
  };
  expect([await forecastAt(0.1), await forecastAt(0.9)]).toEqual([
    10,
    expect.stringMatching(/also runs right, which the data lacks/),
  ]);
});
