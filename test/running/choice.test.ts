import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate, loadModel, select, solve } from "../../src/index.js";
import { projectPath, temporaryFolder, tspfolioJson } from "../support/cli.js";
import { fileWith, generatedFile } from "../support/files.js";
import { fixedModel, uniform } from "../support/running.js";

test("a model trained on a table of sizes alone chooses by size in solve and select", async () => {
  const sizes = Array.from({ length: 60 }, (_, at) => 20 + 4 * at);
  const table = (header, cells) => fileWith([header, ...sizes.map((size) => `i${size},${cells(size)}`)].join("\n"));
  const runs = table("instance,lkh-alpha,hybrid", (size) => (size < 140 ? "6,10" : "10,6"));
  const [features, model] = [table("instance,size.cities", String), join(temporaryFolder(), "model.json")];
  await tspfolioJson(["train", "--runs", runs, "--features", features, "--cutoff", 10, "--out", model]);
  for (const [size, solver] of [
    [40, "lkh-alpha"],
    [240, "hybrid"],
  ]) {
    const file = generatedFile(`uniform-${size}-1`);
    expect((await tspfolioJson(["solve", file, "--model", model])).choice).toMatch(
      `${solver}, predicted by 1 feature `,
    );
    expect(await tspfolioJson(["select", file, "--model", model])).toMatchObject({
      solver,
      influences: [{ feature: "size.cities", value: size }],
    });
  }
});

test("the default model picks an LKH variant, EAX and the hybrid, for the instances that the README shows", async () => {
  const readme = readFileSync(projectPath("README.md"), "utf8");
  const picks = [...readme.matchAll(/^tspfolio generate (\S+) --out (\w+)\.tsp$/gm)];
  const solvers = [];
  for (const [, recipe, name] of picks) {
    solvers.push((await select(generate(recipe))).solver);
    expect(readme).toMatch(new RegExp(`^${name} +${solvers.at(-1)} `, "m"));
  }
  expect(solvers).toEqual(["eax", expect.stringMatching(/^lkh-/), "hybrid"]);
});

test("the paper's model picks EAX or an LKH variant, and explains a choice that is not the quickest", async () => {
  const { instances } = await tspfolioJson([
    "select",
    "--features",
    projectPath("features/paper.csv"),
    "--model",
    "paper",
  ]);
  expect(instances.map(({ solver }) => solver)).toEqual(expect.arrayContaining(["eax", "lkh-popmusic"]));
  const { choice } = await tspfolioJson([
    "solve",
    generatedFile("morphed-2000-1"),
    "--model",
    "paper",
    "--target",
    1e9,
  ]);
  expect(choice).toMatch(
    /^lkh-popmusic-fixed, .* for eax, yet the likeliest to finish .*unsure: size.cities .*; hedged by eax/,
  );
});

test("the model large chooses from 3,000 cities on, unless a matrix has ample time", async () => {
  const [points, matrix] = [uniform(3000), generate("random-edges-3000-1")];
  const reasonFor = async (instance, cutoff) => (await select(instance, { cutoff })).reason;
  const [usual, large] = await Promise.all(["default", "large"].map(async (name) => (await loadModel(name)).summary));
  expect([await reasonFor(points, 60), await reasonFor(matrix, 5), await reasonFor(matrix, 60)]).toEqual([
    large,
    large,
    usual,
  ]);
});

test("a solver resumes in its later turn, and a turn that is not needed never starts", async () => {
  const turns = [1, 0, 1, 2].map((solver, at) => ({ solver, seconds: at < 2 ? 0.01 : 50, role: "choice" }));
  const model = fixedModel({ "lkh-alpha": 1, hybrid: 2, eax: 3 }, { turns });
  const { status, runs } = await solve(uniform(300), { model: { ...model, version: 2 } });
  expect([status, runs.map(({ solver, end }) => `${solver} ${end}`)]).toEqual([
    "converged",
    ["hybrid converged", "lkh-alpha stopped"],
  ]);
});

test("an opening that settles the matter spares the rest, and is left out above its size", async () => {
  const opening = { solver: 1, seconds: 30, mostCities: 50 };
  const model = { ...fixedModel({ hybrid: 1, "lkh-alpha": 2 }, { openings: [opening] }), version: 2 };
  const solvers = async (size) => (await solve(uniform(size), { model })).runs.map(({ solver }) => solver);
  expect([await solvers(50), await solvers(51)]).toEqual([["lkh-alpha"], ["hybrid"]]);
});
