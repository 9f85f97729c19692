import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadShippedData } from "../../../src/experiments/evaluation/extension.js";
import { train } from "../../../src/index.js";
import { keepInstances } from "../../../src/models/scenario.js";
import { SHIPPED } from "../../../src/models/shipped.js";
import { projectPath } from "../../support/cli.js";
import { evaluated } from "../../support/scenarios.js";

const narrowing = { solvers: ["eax", "lkh-alpha"], featureGroups: ["tree"] };
const { scenario: shipped } = await loadShippedData("paper", narrowing);

/** Six of the shipped instances under new names, where `lkh-alpha` is far better than on any other. */
const own = keepInstances(shipped, [0, 1, 2, 3, 4, 5]);
own.instances = own.instances.map((_, row) => ({
  name: `own-${row}`,
  runs: own.solvers.map((id) => [id === "eax" ? 19 : 0.001]),
}));

test("the package has the tables of each shipped model", () => {
  const { files } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  expect(files).toEqual(expect.arrayContaining(Object.values(SHIPPED).flatMap(({ tables }) => Object.values(tables))));
});

test("an extended model has both sets of runs, and the shipped model's options unless others are given", async () => {
  const extended = (options) =>
    train({ scenario: own, notes: [] }, { extend: "paper", narrowing, trees: 2, jobs: 1, ...options });
  const model = await extended();
  expect([model.selector.runs.length, model.solvers.length, model.featureGroups.at(-1)]).toEqual([
    shipped.instances.length + 6,
    2,
    "tree",
  ]);
  expect((await extended({ selector: "single-best" })).selector.kind).toBe("single-best");
});

test("evaluate scores only the user's instances, and trains on the shipped ones too", async () => {
  const { scores } = await evaluated(own, { extend: "paper", narrowing, selector: "single-best", folds: 2 });
  expect([scores.instances, scores.singleBest.solver, scores.trainedSingleBest.solvers]).toEqual([
    6,
    "lkh-alpha",
    ["eax"],
  ]);
});
