import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { generate, loadModel } from "../src/index.js";
import { checkPortfolio } from "../src/portfolio/portfolio-schema.js";
import { projectPath, temporaryFolder } from "./support/cli.js";
import { csvRows } from "./support/files.js";

const LAYERS =
  "kernels core instances engine tours candidates solvers features models portfolio experiments report cli";

/** Each source file with the source files that it imports, types included. */
const IMPORTS = new Map(
  readdirSync(projectPath("src"), { recursive: true })
    .filter((name) => /\/.*\.ts$/.test(name))
    .map((name) => {
      const found = readFileSync(projectPath("src", name), "utf8").matchAll(/(?:from |import\()"(\.[^"]+?)(?:\.js)?"/g);
      return [name, Array.from(found, ([, path]) => `${join(dirname(name), path)}.ts`)];
    }),
);

test("a folder imports only from those before it", () => {
  const layerOf = (file) => LAYERS.split(" ").indexOf(file.split("/")[0]);
  const upwards = [...IMPORTS].filter(([file, imported]) => imported.some((other) => layerOf(other) > layerOf(file)));
  expect([IMPORTS.size > 100, upwards]).toEqual([true, []]);
});

test("no files import each other in a circle", () => {
  const left = new Map(IMPORTS);
  for (let before = -1; left.size !== before; ) {
    before = left.size;
    for (const [file, imported] of left) if (!imported.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test.skipIf(process.platform === "win32")("a build leaves the programs executable, as npm link needs", async () => {
  const { bin } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  for (const file of Object.values(bin)) {
    expect((await execa(projectPath(file), ["--help"])).stdout).toMatch(/usage/i);
  }
});

test("the shipped portfolio and model, which solve does not check, are sound", async () => {
  const { solvers } = checkPortfolio(JSON.parse(readFileSync(projectPath("portfolio/default.json"), "utf8")));
  const model = await loadModel(projectPath("models/default.json"));
  expect([...model.solvers.map(({ id }) => id), "regions"].sort()).toEqual(solvers.map(({ id }) => id).sort());
  expect(readFileSync(projectPath("models/default.json")).length).toBeLessThan(1.5e6);
});

test("npm run model rebuilds the shipped model byte for byte", async () => {
  const out = join(temporaryFolder(), "model.json");
  await execa("npm", ["run", "model", "--ignore-scripts", "--", "--out", out], { cwd: projectPath() });
  expect(readFileSync(out).equals(readFileSync(projectPath("models/default.json")))).toBe(true);
});

test("the manifest's recipes give the instances of the training tables", () => {
  const manifest = csvRows(projectPath("instances/manifest.csv"));
  const names = manifest.map(({ instance }) => instance).sort();
  expect(manifest.map(({ recipe }) => generate(recipe).name).sort()).toEqual(names);
  expect(
    csvRows(projectPath("features/training.csv"))
      .map(({ instance }) => instance)
      .sort(),
  ).toEqual(names);
  expect(csvRows(projectPath("portfolio/training-runs.csv"))).toHaveLength(2 * 6 * names.length);
});
