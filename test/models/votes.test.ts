import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { forecast } from "../../src/models/forecast.js";
import { turnsFor } from "../../src/models/neighbours.js";
import { mean } from "../../src/models/statistics.js";
import { train } from "../../src/models/training/train.js";
import { votesIn } from "../../src/models/votes.js";
import { FAILED, madeUpScenario, QUICK } from "../support/scenarios.js";

test("the agreement is the mean overlap of two trees' votes over that of a tree with itself", () => {
  const leaf = fc.uniqueArray(fc.nat(11), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(leaf, { minLength: 2 }), (leaves) => {
      const overlap = (a, b) => a.filter((row) => b.includes(row)).length / a.length / b.length;
      const pairs = leaves.flatMap((a, at) => leaves.slice(0, at).map((b) => overlap(a, b)));
      expect(votesIn(leaves, 12).agreement).toBeCloseTo(mean(pairs) / mean(leaves.map((a) => overlap(a, a))), 9);
    }),
    { seed: 1, numRuns: 100 },
  );
});

/** Four kinds, each of which has a level of its own in all eight features. */
const KINDS = 4;
const NAMES = Array.from({ length: 8 }, (_, at) => `signal.${at}`);

function modelOfKinds() {
  const random = new Random(2);
  const kindOf = (signal) => Math.floor(KINDS * signal);
  const timesOf = (signal) => [0, 1, 2, 3].map((solver) => (solver === kindOf(signal) ? 5 : FAILED));
  const scenario = madeUpScenario({ solvers: ["a", "b", "c", "d"], timesOf });
  const kinds = scenario.features[0].values.map(kindOf);
  scenario.features = NAMES.map((name) => ({
    name,
    group: "signal",
    values: kinds.map((kind) => kind + random.float() / 2),
  }));
  return train(scenario, { ...QUICK, trees: 100, selector: "neighbours" }).model;
}

test("an instance is unfamiliar if it mixes the kinds of the training data, or lies outside them", () => {
  const model = modelOfKinds();
  const neighboursAt = (levelOf) =>
    forecast(model, [Object.fromEntries(NAMES.map((name, at) => [name, levelOf(at) + 0.25]))])[0].neighbours;
  const [known, mixed, outside] = [() => 1, (at) => at % KINDS, () => 9].map(neighboursAt);
  expect(known.unfamiliarity).toBeLessThan(0.2);
  expect([mixed.unfamiliarity, outside.unfamiliarity]).toEqual([1, 1]);

  const firstTurnOn = (neighbours) => turnsFor(model.selector, neighbours, [0, 1, 2, 3], 100, 100)[0].seconds;
  const weights = known.weights.map(() => 1);
  expect(firstTurnOn({ ...known, weights, unfamiliarity: 1 })).toBeLessThan(
    firstTurnOn({ ...known, weights, unfamiliarity: 0 }),
  );
});
