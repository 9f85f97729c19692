import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { bootstrap, intervalOf } from "../../../src/experiments/evaluation/bootstrap.js";
import { byGroup, bySize, costliestMistakes, solvedCurves } from "../../../src/experiments/evaluation/breakdown.js";
import { foldsOf } from "../../../src/experiments/evaluation/folds.js";
import { evaluate } from "../../../src/index.js";
import { plan } from "../../../src/models/forecast.js";
import { keepInstances } from "../../../src/models/scenario.js";
import { mean } from "../../../src/models/statistics.js";
import { train } from "../../../src/models/training/train.js";
import { complementary, FAILED, lopsided, madeUpScenario, QUICK } from "../../support/scenarios.js";

const run = (scenario, options = {}, model = undefined) =>
  evaluate({ scenario, notes: [] }, { ...QUICK, jobs: 1, folds: 4, ...(model && { model, selector: [] }), ...options });

test("a real signal closes the gap, less what the features cost", async () => {
  const { scores, verdict } = await run(complementary({ costs: { signal: 2 } }));
  expect(verdict.answer).toBe("better");
  expect(scores.gapClosed).toBeGreaterThan(0.9);
  expect(scores.selector.featureSeconds).toBe(2);
  expect(scores.selector.par10 - scores.withoutFeatureCosts.par10).toBeCloseTo(2 * scores.selector.solved, 6);
  expect([scores.singleBest.gapClosed, scores.virtualBest.gapClosed]).toEqual([0, 1]);
});

test("after a fall-back no feature is paid for, and the verdict says that nothing changes", async () => {
  const { scores, verdict } = await run(lopsided({ costs: { signal: 2 } }));
  expect(scores.selector.par10).toBe(scores.singleBest.par10);
  expect(verdict).toMatchObject({ answer: "same", detail: expect.stringContaining("In 4 of 4 folds") });
});

test("rounding in the replay of repeated runs is no gain and no loss", async () => {
  const scenario = lopsided({ size: 40 });
  const random = new Random(2);
  for (const { runs } of scenario.instances) runs[0].push(10 + random.float(), 10 + random.float());
  const { scores, verdict } = await run(scenario, { selector: "single-best" });
  expect([scores.gain.interval, scores.gapClosed ?? 0, verdict.answer]).toEqual([[0, 0], 0, "same"]);
});

test("the single best of the training folds is told apart from the one with hindsight", async () => {
  const scenario = madeUpScenario({ size: 2, timesOf: () => [1, 2] });
  scenario.instances[1].runs = [[5], [3]];
  const { singleBest, trainedSingleBest, virtualBest } = (await run(scenario)).scores;
  expect([singleBest.solver, singleBest.par10, trainedSingleBest.par10, virtualBest.par10]).toEqual([
    "right",
    2.5,
    3.5,
    2,
  ]);
});

describe("nothing leaks", () => {
  const timesOf = (signal, random) => {
    const quick = 0.5 + 30 * random.float() ** 3;
    return signal < 0.5 ? [quick, FAILED] : [FAILED, quick];
  };

  test.each(["auto", "pairwise"])(
    "shuffled features gain nothing over the schedule without features (%s)",
    async (selector) => {
      const gains = [1, 2, 3, 4, 5, 6].map(async (seed) => {
        const scenario = madeUpScenario({ size: 200, seed, timesOf });
        for (const { values } of scenario.features) new Random(seed).shuffle(values);
        const { scores } = await run(scenario, { selector });
        return scores.gapClosed - scores.withoutFeatures.gapClosed;
      });
      expect(mean(await Promise.all(gains))).toBeLessThan(0.005);
    },
  );

  test("a fold's plans do not depend on its own runs", async () => {
    const scenario = complementary();
    const { rows } = foldsOf(scenario, 4, QUICK.seed)[0];
    const changed = structuredClone(scenario);
    for (const row of rows) changed.instances[row].runs.reverse();
    const plans = async (data) =>
      (await run(data)).instances.filter((_, row) => rows.includes(row)).map(({ selector }) => selector.schedule);
    expect(await plans(changed)).toEqual(await plans(scenario));
  });

  test("near copies give a false gain unless they are named as a family", async () => {
    const originals = madeUpScenario({
      size: 60,
      timesOf: (_, random) => (random.float() < 0.5 ? [60, FAILED] : [FAILED, 60]),
    });
    const copies = keepInstances(
      originals,
      Array.from({ length: 360 }, (_, row) => row % 60),
    );
    const related = {
      ...copies,
      instances: copies.instances.map((instance) => ({ ...instance, family: instance.name })),
    };
    expect((await run(copies)).verdict.answer).toBe("better");
    expect((await run(related)).verdict.answer).not.toBe("better");
  });
});

describe("a given model", () => {
  const { model } = train(complementary(), QUICK);

  test("is scored on the plans that solve would run", async () => {
    const scenario = complementary({ seed: 2, size: 20 });
    const { instances, notes } = await run(scenario, {}, model);
    instances.forEach(({ selector }, row) => {
      const values = Object.fromEntries(scenario.features.map(({ name, values }) => [name, values[row]]));
      expect(selector.schedule).toEqual(plan(model, values, { cutoff: 100 }).schedule);
    });
    expect(notes).toEqual([]);
  });

  test("is flagged on its own training data", async () => {
    expect((await run(complementary(), {}, model)).notes[0]).toMatch(/trained on this very data/);
  });
});

describe("folds", () => {
  const labelled = (label) => {
    const scenario = complementary({ size: 40 });
    return { ...scenario, instances: scenario.instances.map((instance, row) => ({ ...instance, ...label(row) })) };
  };

  test("are even, cover every instance once and keep families whole", () => {
    const folds = foldsOf(
      labelled((row) => ({ family: `f${row % 20}` })),
      undefined,
      1,
    );
    expect(folds.map(({ rows }) => rows.length)).toEqual(Array(10).fill(4));
    expect(new Set(folds.flatMap(({ rows }) => rows)).size).toBe(40);
    for (const { rows } of folds) expect(rows.every((row) => rows.includes((row + 20) % 40))).toBe(true);
  });

  test("come from the data unless new ones are asked for", () => {
    const scenario = labelled((row) => ({ fold: row < 30 ? "10" : "9" }));
    expect(foldsOf(scenario, undefined, 1).map(({ name, rows }) => `${name}: ${rows.length}`)).toEqual([
      "9: 10",
      "10: 30",
    ]);
    expect(foldsOf(scenario, 5, 1)).toHaveLength(5);
  });

  test.each([
    [(row) => ({ fold: String(row % 2), family: "twins" }), /family twins is split between folds 0 and 1/],
    [(row) => (row > 0 ? { fold: "1" } : {}), /instance-0 has no fold/],
    [() => ({ fold: "1" }), /one fold/],
    [() => ({ family: "all" }), /two unrelated instances/],
  ])("are refused when they cannot be honest (%#)", (label, message) => {
    expect(() => foldsOf(labelled(label), undefined, 1)).toThrow(message);
  });
});

test("a bootstrap interval of a mean is the normal one", () => {
  const random = new Random(1);
  const sample = Array.from({ length: 400 }, () => random.normal());
  const error = Math.sqrt(mean(sample.map((value) => (value - mean(sample)) ** 2)) / 400);
  const [low, high] = intervalOf(bootstrap([...sample.keys()], 1)(sample));
  expect(low).toBeCloseTo(mean(sample) - 1.96 * error, 2);
  expect(high).toBeCloseTo(mean(sample) + 1.96 * error, 2);
});

test("breakdowns and curves add up to the scores", async () => {
  const scenario = lopsided();
  for (const [row, instance] of scenario.instances.entries()) instance.group = `group ${row % 30}`;
  scenario.features[0].values[0] = Number.NaN;
  const evaluation = await run(scenario);
  for (const slices of [byGroup(evaluation), bySize(evaluation).slices]) {
    const total = slices.reduce((sum, { instances, selector }) => sum + instances * selector, 0);
    expect(total / 120).toBeCloseTo(evaluation.scores.selector.par10, 9);
  }
  expect(byGroup(evaluation).at(-1).label).toBe("16 smaller groups");
  expect(solvedCurves(evaluation)[1].points.at(-1).solved).toBeCloseTo(evaluation.scores.selector.solved, 9);
  const losses = evaluation.instances.map(({ selector, virtualBest }) => selector.par10 - virtualBest);
  const [worst] = costliestMistakes(evaluation, 3);
  expect(worst.selector.par10 - worst.virtualBest).toBe(Math.max(...losses));
});
