import { join } from "node:path";
import { expect, test } from "vitest";
import { exportAslib, generate, saveModel, select, selectAll, solve } from "../../src/index.js";
import { train } from "../../src/models/training/train.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../support/cli.js";
import { csvRows, fileWith, generatedFile } from "../support/files.js";
import { complementary, QUICK } from "../support/scenarios.js";

const own = train(complementary(), QUICK).model;
const TABLE = "instance,signal.value,noise.value\nlow,0.1,0.5\nhigh,0.9,0.5\nfar,7,0.5\n";

test("a model on one's own features chooses from a table, and warns outside their range", async () => {
  const cwd = temporaryFolder();
  saveModel(join(cwd, "own.json"), own);
  const { stderr } = await tspfolio(
    ["select", "--features", fileWith(TABLE), "--model", "own.json", "--csv", "out.csv"],
    { cwd },
  );
  expect(csvRows(join(cwd, "out.csv"))).toMatchObject([
    { instance: "low", solver: "left", predicts: "time to the target", outside_training: "" },
    { instance: "high", solver: "right", outside_training: "" },
    { instance: "far", solver: "right", outside_training: "signal.value" },
  ]);
  expect(stderr).toMatch(
    /far lies outside the model's training data.*signal\.value is 7, where training had 0\.\d+ to 0\.99/,
  );
});

test("an ASlib scenario gives its features", async () => {
  const [folder, scenario] = [temporaryFolder(), complementary({ size: 10, seed: 3 })];
  await exportAslib({ scenario, notes: [] }, folder);
  const winners = scenario.instances.map(({ name, runs }) => ({
    name,
    solver: runs[0][0] < runs[1][0] ? "left" : "right",
  }));
  expect(await selectAll([folder], { model: own })).toMatchObject(winners);
});

test("a folder's instances get the choices that each gets alone, and so does the table of their features", async () => {
  const [folder, recipes] = [temporaryFolder(), ["roads-30-1", "uniform-60-1"]];
  for (const recipe of recipes) generatedFile(recipe, folder);
  const alone = await Promise.all(recipes.map((recipe) => select(generate(recipe))));
  const expected = alone.map(({ name, solver, predictions }) => ({
    name,
    solver,
    predictions,
    predicts: "time to the optimum",
  }));
  expect((await tspfolioJson(["select", folder])).instances).toMatchObject(expected);
  const features = join(temporaryFolder(), "features.csv");
  await tspfolioJson(["features", folder, "--out", features]);
  expect(await selectAll([], { features, cutoff: 60 })).toMatchObject(expected);
});

test("a table's own features join those that are computed", async () => {
  const scenario = complementary({ solvers: ["hybrid", "lkh-alpha"] });
  Object.assign(scenario.features[1], {
    name: "size.cities",
    values: scenario.features[1].values.map((value) => 20 + 100 * value),
  });
  const { model } = train(scenario, QUICK);
  const folder = temporaryFolder();
  for (const recipe of ["uniform-50-1", "uniform-150-1"]) generatedFile(recipe, folder);
  const features = fileWith("instance,signal.value\nuniform-150-1,0.1\nuniform-50-1.tsp,0.9\n", "own.csv", folder);
  expect(await selectAll([folder], { model, features })).toMatchObject([
    {
      solver: "hybrid",
      outsideTraining: [{ feature: "size.cities", value: 150 }],
      choice: expect.stringContaining("unsure"),
    },
    { solver: "lkh-alpha", outsideTraining: [] },
  ]);
  const short = fileWith("instance,signal.value\nuniform-50-1,0.9\n", "short.csv");
  await expect(selectAll([folder], { model, features: short, besides: [features] })).rejects.toThrow(
    /short\.csv: there is no row for uniform-150-1/,
  );
});

test("a table that lacks a feature of the model is refused", async () => {
  await expect(selectAll([], { model: own, features: fileWith("instance,noise.value\na,1\n") })).rejects.toThrow(
    /lacks the features signal\.value/,
  );
});

test("a large instance gets one solver for the shortest tour at the cutoff, unless there is a target", async () => {
  const instance = generate("clustered-4000-1");
  const { schedule, choice } = await select(instance, { cutoff: 2 });
  expect([schedule.length, choice]).toEqual([1, expect.not.stringMatching(/to within/)]);
  expect((await solve(instance, { target: 1, effort: 0.05, cutoff: 5 })).choice).toMatch(
    /to within 0.2% of the best length/,
  );
});

test("the shipped model says that its times on large instances are to within a gap", async () => {
  expect((await select(generate("uniform-4000-1"))).predicts).toBe("time to within 0.2% of the best length");
});
