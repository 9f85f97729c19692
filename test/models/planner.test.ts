import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/models/forecast.js";
import { arrange } from "../../src/models/handover.js";
import { neededFeatureGroups } from "../../src/models/model.js";
import { describeSchedule } from "../../src/models/schedule.js";
import { train } from "../../src/models/training/train.js";
import { complementary, lopsided, QUICK } from "../support/scenarios.js";

const independent = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const rules = { presolver: { solver: 2, seconds: 5 }, handover: { overrun: 3, coupling: independent } };
const forecast = { seconds: [8, 4, 20], ranking: [1, 0, 2] };
const text = (...args) => describeSchedule(arrange(...args));

describe("a schedule", () => {
  test("is the presolver, the choice until it overruns, and the fallback", () => {
    expect(text(rules, forecast, 100, 100)).toBe("2 for 5.00 s, then 1 for 12.00 s, then 0");
  });

  test("passes over a fallback that fails together with the choice", () => {
    const coupling = independent.with(1, [0.9, 1, 0]);
    expect(text({ handover: { overrun: 3, coupling } }, forecast, 100, 100)).toBe("1 for 12.00 s, then 2");
  });

  test("at a short cutoff shortens the presolver and drops a late handover", () => {
    expect(text(rules, forecast, 10, 100)).toBe("2 for 2.00 s, then 1");
  });

  test("keeps a last resort only while the cutoff is near the training one", () => {
    const late = { handover: { overrun: 100, latestShare: 0.9, coupling: independent } };
    const singleBestFirst = { ...forecast, ranking: [0, 1, 2] };
    expect(text(late, singleBestFirst, 100, 100)).toBe("0 for 90.00 s, then 1");
    expect(text(late, singleBestFirst, 1000, 100)).toBe("0");
  });

  test("gives the time beyond the training cutoff to the single best solver", () => {
    expect(text({}, forecast, 1000, 100)).toBe("1 for 100.0 s, then 0");
    expect(text(rules, { ...forecast, seconds: [800, 400, 900] }, 1000, 100)).toBe("0");
  });

  test("uses only allowed solvers, leaves time for its last and never runs one twice in a row", () => {
    const seconds = fc.double({ min: 0.001, max: 2000, noNaN: true });
    const ranking = fc.shuffledSubarray([0, 1, 2], { minLength: 1 });
    const latestShare = fc.constantFrom(undefined, 0.9);
    fc.assert(
      fc.property(
        fc.tuple(seconds, seconds, seconds),
        ranking,
        seconds,
        latestShare,
        (seconds, ranking, available, latestShare) => {
          const slots = arrange(
            { ...rules, handover: { ...rules.handover, latestShare } },
            { seconds, ranking },
            available,
            100,
          );
          expect(
            slots.every(({ solver }, turn) => ranking.includes(solver) && solver !== slots[turn - 1]?.solver),
          ).toBe(true);
          expect(slots.slice(0, -1).reduce((total, slot) => total + slot.seconds, 0)).toBeLessThan(available);
          expect(slots.at(-1).seconds).toBe(Number.POSITIVE_INFINITY);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("a plan", () => {
  const { model } = train(complementary(), QUICK);
  const at = (signal) => ({ "signal.value": signal, "noise.value": 0.5 });

  test("follows the features, and predicts seconds", () => {
    const { ranking, predictions, schedule } = plan(model, at(0.9), { cutoff: 100 });
    expect(ranking).toEqual(["right", "left"]);
    expect(schedule.find(({ role }) => role === "choice").solver).toBe("right");
    expect(predictions.right).toBeGreaterThan(55);
    expect(predictions.right).toBeLessThan(80);
    expect(plan(model, at(0.1), { cutoff: 100 }).ranking[0]).toBe("left");
  });

  test("keeps to the allowed solvers, and ranks unknown ones last", () => {
    const { ranking, predictions, schedule } = plan(model, at(0.9), { cutoff: 100, solvers: ["new", "left"] });
    expect([ranking, Object.keys(predictions), describeSchedule(schedule)]).toEqual([
      ["left", "new"],
      ["left"],
      "left",
    ]);
    expect(describeSchedule(plan(model, at(0.9), { cutoff: 100, solvers: ["new"] }).schedule)).toBe("new");
  });

  test("treats null, NaN and absent values alike, and runs the single best without any", () => {
    const absent = plan(model, { "noise.value": 0.5 }, { cutoff: 100 });
    for (const missing of [null, Number.NaN]) expect(plan(model, at(missing), { cutoff: 100 })).toEqual(absent);
    expect(describeSchedule(plan(model, undefined, { cutoff: 100 }).schedule)).toBe(model.solvers[0].id);
  });

  test("after a fall-back needs no features, and given some predicts without changing the schedule", () => {
    const fallen = train(lopsided(), QUICK).model;
    const [blind, informed] = [undefined, at(0.3)].map((values) => plan(fallen, values, { cutoff: 100 }));
    expect(neededFeatureGroups(fallen)).toEqual([]);
    expect(informed.schedule).toEqual(blind.schedule);
    expect(informed.predictions).not.toEqual(blind.predictions);
  });
});

test("a solver's turns in a row are described as one", () => {
  const slots = Object.freeze(
    [
      ["a", 1],
      ["a", 2],
      ["b", 4],
      ["a", 1],
      ["a", Infinity],
    ].map(([solver, seconds]) => Object.freeze({ solver, seconds })),
  );
  expect(describeSchedule(slots)).toBe("a for 3.00 s, then b for 4.00 s, then a");
});
