import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.js";
import { plan } from "../../src/models/forecast.js";
import { checkModelFits } from "../../src/models/model.js";
import { loadModel, saveModel } from "../../src/models/model-file.js";
import { checkModel } from "../../src/models/model-schema.js";
import { train } from "../../src/models/training/train.js";
import { temporaryFolder, tspfolioJson } from "../support/cli.js";
import { generatedFile } from "../support/files.js";
import { complementary, QUICK } from "../support/scenarios.js";

const { model } = train(complementary(), { ...QUICK, trees: 3, selector: "pairwise" });
const rootOf = (damaged) => damaged.timeForests[0].baseModel.estimators[0].root;

test("a saved model loads unchanged", async () => {
  const file = join(temporaryFolder(), "model.json");
  saveModel(file, model);
  expect(await loadModel(file)).toEqual(model);
});

test("the shipped models are found by name from any folder, unless a file there has the name", async () => {
  const cwd = temporaryFolder();
  const solversOf = async (name) =>
    Object.keys((await tspfolioJson(["select", generatedFile("uniform-30-1"), "--model", name], { cwd })).predictions);
  expect(await solversOf("paper")).toHaveLength(5);
  saveModel(join(cwd, "paper"), await loadModel("default"));
  expect(await solversOf("paper")).toContain("hybrid");
  await expect(loadModel("papers")).rejects.toThrow(/^papers: .* the shipped models are default, large, paper$/);
});

test.each([
  ["a truncated file", JSON.stringify(model).slice(0, 500), /model\.json.*JSON/],
  ["other JSON", "[1, 2]", /model\.json: this is not a tspfolio model/],
  ["a newer model", JSON.stringify({ format: model.format, version: 4 }), /format version 4, newer .* upgrade/],
])("%s is refused in one line", async (_, text, message) => {
  const file = join(temporaryFolder(), "model.json");
  writeFileSync(file, text);
  await expect(loadModel(file)).rejects.toThrow(message);
});

test.each([
  [(damaged) => delete rootOf(damaged).left, /timeForests\.0: tree 0: a node is missing/],
  [(damaged) => Object.assign(rootOf(damaged), { splitColumn: 9 }), /a column that the tree does not have/],
  [(damaged) => Object.assign(rootOf(damaged), { distribution: "1" }), /a leaf holds no number/],
  [(damaged) => damaged.features.splice(0), /a feature that the model does not name/],
  [(damaged) => damaged.timeForests.pop(), /one for each solver/],
  [(damaged) => damaged.selector.pairs[0].forest.baseModel.estimators.pop(), /pairs\.0: it lacks its 3 trees/],
  [(damaged) => Object.assign(damaged.selector.pairs[0], { second: 5 }), /not two of the model's solvers/],
  [(damaged) => Object.assign(damaged, { cutoff: -1 }), /wrong at cutoff/],
])("damage is named (%#)", (damage, message) => {
  const damaged = structuredClone(model);
  damage(damaged);
  expect(() => checkModel(damaged)).toThrow(message);
});

test.each([
  [({ tiers }) => tiers[0].agreement.pop(), /it needs an agreement for each instance/],
  [(selector) => Object.assign(selector, { sizes: [5] }), /selector\.sizes: there must be one for each instance/],
])("damage to a forest of neighbours is named (%#)", (damage, message) => {
  const damaged = train(complementary(), { ...QUICK, trees: 3, selector: "neighbours" }).model;
  damage(damaged.selector);
  expect(() => checkModel(damaged)).toThrow(message);
});

test("a model with any one value changed is refused, or still gives a plan", () => {
  const handover = {
    overrun: 2,
    latestShare: 0.9,
    coupling: [
      [1, 0],
      [0, 1],
    ],
  };
  const whole = { ...model, schedule: { presolver: { solver: 0, seconds: 1 }, handover } };
  const junk = fc.constantFrom(undefined, null, -1, 0, 7, 0.5, "x", [], {});
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 1, maxLength: 9, size: "max" }), junk, (path, value) => {
      const damaged = structuredClone(whole);
      let [holder, key] = [{ damaged }, "damaged"];
      for (const step of path) {
        const keys = typeof holder[key] === "object" ? Object.keys(holder[key]) : [];
        if (keys.length > 0) [holder, key] = [holder[key], keys[step % keys.length]];
      }
      holder[key] = value;
      let outcome: unknown;
      try {
        const { predictions } = plan(checkModel(damaged), { "signal.value": 0.3 }, { cutoff: 100 });
        outcome = Object.values(predictions).every(Number.isFinite);
      } catch (error) {
        outcome = error instanceof InputError;
      }
      expect(outcome).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a mismatch names the solvers and the features", () => {
  const offered = { owner: "the portfolio", solvers: ["left", "eax"], features: ["noise.value"] };
  expect(() => checkModelFits(model, offered, "m.json")).toThrow(
    "m.json: the model does not fit the portfolio, which lacks the solvers right (it has left, eax) and the features signal.value",
  );
});
