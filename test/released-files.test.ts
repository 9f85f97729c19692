// Files that the releases 912384b and 839a7f4 wrote. They stay as they are: a later format needs a migration, not a new fixture.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as tspfolio from "../src/index.js";
import { projectPath, temporaryFolder, tspfolioJson } from "./support/cli.js";
import { FEATURE_CASES } from "./support/feature-cases.js";
import { csvRows } from "./support/files.js";
import { expectValidResult } from "./support/running.js";

const fixture = (...parts) => projectPath("test/fixtures/912384b", ...parts);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const secondFixture = (...parts) => projectPath("test/fixtures/839a7f4", ...parts);

function copyOf(folder, from = fixture) {
  const copy = join(temporaryFolder(), folder);
  cpSync(from(folder), copy, { recursive: true });
  return copy;
}

test.each(csvRows(fixture("features.csv")))("the features of the $instance case keep their values", (row) => {
  const { instance, ...stored } = row;
  const { values } = tspfolio.computeFeatures(FEATURE_CASES[instance](tspfolio));
  expect(values).toMatchObject(
    Object.fromEntries(Object.entries(stored).map(([name, cell]) => [name, cell === "" ? null : Number(cell)])),
  );
});

test("a model with forests predicts what it did, and solves", async () => {
  const [instance, model] = [tspfolio.generate("clustered-300-1"), fixture("model.json")];
  expect(await tspfolio.select(instance, { model })).toMatchObject(readJson(fixture("selection.json")));
  expectValidResult(instance, await tspfolio.solve(instance, { model }));
});

test("a portfolio file keeps all its members", async () => {
  const [instance, portfolio] = [tspfolio.generate("uniform-50-1"), fixture("portfolio.json")];
  const listed = JSON.stringify(await tspfolioJson(["solvers", "--portfolio", portfolio]));
  for (const { id } of readJson(portfolio).solvers) expect(listed).toContain(`"${id}"`);
  expectValidResult(instance, await tspfolio.solve(instance, { portfolio, solver: "eax", fallback: false }));
});

test("a half-finished campaign resumes, and keeps its runs", async () => {
  const out = copyOf("campaign");
  const before = csvRows(join(out, "runs.csv"));
  const result = await tspfolioJson(["bench", fixture("instances"), "--out", out, "--runs", 1, "--cutoff", 20]);
  expect([before.length, result]).toMatchObject([5, { runs: 12, planned: 12, complete: true }]);
  expect(csvRows(join(out, "runs.csv"))).toEqual(
    expect.arrayContaining(before.map((row) => expect.objectContaining(row))),
  );
  expect((await tspfolio.train(await tspfolio.loadData(out))).solvers).toHaveLength(6);
});

test("an evolution resumes from its lineage", async () => {
  const out = copyOf("evolution");
  const before = readJson(join(out, "evolution.json"));
  const settings = ["--easy", "lkh-popmusic", "--hard", "eax", "--size", 30, "--runs", 1];
  await tspfolioJson(["evolve", ...settings, "--out", out, "--generations", 3]);
  const after = readJson(join(out, "evolution.json"));
  expect([before.generation, after.generation]).toEqual([2, 3]);
  expect(after.lineage[0].recipe).toBe(before.lineage[0].recipe);
});

test.for(Object.entries(readJson(secondFixture("selections.json"))))(
  "a version 2 model plans what it did for %s, solves, and is saved unchanged",
  async ([recipe, selection]) => {
    const [instance, model] = [tspfolio.generate(recipe), secondFixture("model.json")];
    expect(await tspfolio.select(instance, { model })).toMatchObject(selection);
    expectValidResult(instance, await tspfolio.solve(instance, { model, effort: 0.1 }));
    const copy = join(temporaryFolder(), "model.json");
    tspfolio.saveModel(copy, await tspfolio.loadModel(model));
    expect(readJson(copy)).toEqual(readJson(model));
  },
);

test("a half-finished campaign of the second release, with a gap and a matrix, resumes and keeps its runs", async () => {
  const out = copyOf("campaign", secondFixture);
  const before = csvRows(join(out, "runs.csv"));
  const settings = ["--solvers", "hybrid,directed,lkh-alpha,eax", "--runs", 1, "--cutoff", 20, "--gap", 0.1];
  const result = await tspfolioJson(["bench", secondFixture("instances"), "--out", out, ...settings]);
  expect([before.length, result]).toMatchObject([6, { runs: 12, planned: 12, complete: true }]);
  expect(csvRows(join(out, "runs.csv"))).toEqual(
    expect.arrayContaining(before.map((row) => expect.objectContaining(row))),
  );
});

test("a stored tuning of version 1 goes on with a larger budget, and keeps its runs", async () => {
  const folder = copyOf("tuning", (name) => projectPath("test/fixtures", name));
  const settings = { out: join(folder, "portfolio.json"), cutoff: 0.02, solvers: ["hybrid", "lkh-alpha"], jobs: 1 };
  const { runs, spent } = await tspfolio.tune([secondFixture("instances")], { ...settings, effort: 1.2 });
  const journal = join(folder, "portfolio.tuning/journal");
  const entries = readdirSync(journal).flatMap((file) => readFileSync(join(journal, file), "utf8").split("\n"));
  expect([runs > 81, spent > 1]).toEqual([true, true]);
  expect(entries.filter((line) => line.includes('"kind":"target"'))).toHaveLength(3);
});

// A certificate speaks of whole-number costs, so these also fail if the reduction changes the costs that it derives.
test.for([
  ["stops-path", ["instances/examples/stops.csv", "--start", "Depot", "--end", "Home"]],
  ["roads-30-1", ["test/fixtures/839a7f4/instances/roads-30-1.tsp"]],
  ["sparse-one-way", ["test/fixtures/inputs/sparse-one-way.csv"]],
  [
    "ordered-round",
    [
      "test/fixtures/inputs/one-way-path.csv",
      "--stops",
      projectPath("test/fixtures/inputs/customers.csv"),
      "--start",
      "Depot",
      "--end",
      "Depot",
      "--order-by",
      "priority",
    ],
  ],
  ["ordered-places", ["test/fixtures/inputs/customers.csv", "--order-by", "priority"]],
  ["segments-path", ["test/fixtures/inputs/segments.csv", "--start", "2"]],
])("a stored certificate of version 1 still proves its tour: %s", async ([name, [file, ...flags]]) => {
  const certificate = projectPath("test/fixtures/certificates", `${name}.json`);
  expect(await tspfolioJson(["verify", projectPath(file), certificate, ...flags])).toMatchObject({ optimal: true });
});
