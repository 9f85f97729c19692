import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { generate, solve } from "../../src/index.js";
import { checkModel } from "../../src/models/model-schema.js";
import { remainderOf, untilReview } from "../../src/models/review.js";
import { totalsOf, withRounds } from "../../src/models/schedule.js";
import { train } from "../../src/models/training/train.js";
import { evaluated, FAILED, madeUpScenario, QUICK } from "../support/scenarios.js";

const turns = (...pairs) => pairs.map(([solver, seconds]) => ({ solver, seconds, role: "choice" }));

test("a plan is cut where a solver has had its first turn, and the next one skips what has been played", () => {
  const plan = turns(["a", 1], ["b", 2], ["a", 3], ["b", Infinity]);
  expect(untilReview(plan, ["a"], 2.5)).toEqual(turns(["a", 1], ["b", 2], ["a", 1.5]));
  expect(untilReview(plan, ["a"], 2.5, turns(["a", 2]))).toEqual(turns(["a", 0.5]));
  expect(untilReview(plan, ["a", "c"], 5)).toBeUndefined();
  expect(remainderOf(plan, turns(["a", 2.5], ["b", 3]))).toEqual(turns(["a", 1.5], ["b", Infinity]));
});

test("after the planned turns the solvers keep their shares, but for one that had only a quick try", () => {
  const planned = turns([0, 0.1], [1, 3], [2, 1.9]).map((turn) => ({
    ...turn,
    role: turn.solver === 1 ? "choice" : "fallback",
  }));
  const later = totalsOf(withRounds(planned).slice(planned.length));
  expect([later.has(0), later.get(1) > 1000]).toEqual([false, true]);
  expect(later.get(1) / later.get(2)).toBeCloseTo(3 / 1.9, 1);
});

test("a solver that had the whole plan to itself is then joined by the runner-up", () => {
  const later = totalsOf(withRounds(turns([1, 3]), [1, 2, 0]).slice(1));
  expect([...later.keys()]).toEqual([1, 2]);
  expect(later.get(1) / later.get(2)).toBeCloseTo(3, 1);
  expect(withRounds(turns([1, 3]), [1])).toHaveLength(1);
});

/** Only the gap after the first turn says whether `lkh-alpha` will finish, or else `hybrid`. Each needs most of the cutoff. */
function toldByFirstTurn(scale = 1) {
  const scenario = madeUpScenario({
    ...{ size: 200, cutoff: 100 * scale, solvers: ["lkh-alpha", "hybrid"] },
    timesOf: (gap) => (gap < 0.7 ? [60 * scale, FAILED] : [FAILED, 60 * scale]),
  });
  const random = new Random(2);
  // All are negative, so a real gap counts as one of the larger.
  const gaps = scenario.features[0].values.map((gap) => (gap < 0.7 ? gap - 2 : gap - 1.5));
  scenario.features = [
    { name: "turn.gap", group: "turn", values: gaps },
    { name: "size.cities", group: "size", values: gaps.map(() => 10 + random.int(1000)) },
  ];
  scenario.featureGroups = [
    { name: "turn", requires: [], seconds: gaps.map(() => 5 * scale) },
    { name: "size", requires: [], seconds: gaps.map(() => 0) },
  ];
  return scenario;
}

test("what the first turn shows is not known before it, and then decides", async () => {
  const scenario = toldByFirstTurn();
  const { model } = train(scenario, { ...QUICK, selector: "neighbours" });
  expect(checkModel(JSON.parse(JSON.stringify(model)))).toEqual(model);
  expect([model.featureGroups, model.selector.review.features]).toMatchObject([["size"], [{ name: "turn.gap" }]]);
  const { scores } = await evaluated(scenario, { selector: "neighbours" });
  // 70% take 60 s, and the others 65 s. Without the second decision those would fail.
  expect(scores.singleBest.par10).toBeGreaterThan(300);
  expect(scores.selector.par10).toBeLessThan(110);
});

test("a solve decides again after the first turn, and says so", async () => {
  const { model } = train(toldByFirstTurn(0.02), { ...QUICK, selector: "neighbours" });
  const instance = generate("uniform-300-1");
  expect((await solve(instance, { model, effort: 2, target: 2e7 })).choice).not.toMatch(/decided again/);
  const { choice, runs } = await solve(instance, { model, effort: 2, converge: false });
  expect(choice).toMatch(/^hybrid, predicted by 4 features .* decided again after the first turn of lkh-alpha$/);
  expect(runs.find(({ solver }) => solver === "hybrid").effort).toBeGreaterThan(1.2);
});
