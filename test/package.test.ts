import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { checkPortfolio } from "../src/choosing/portfolio-schema.js";
import { generate, loadModel } from "../src/index.js";
import { projectPath, temporaryFolder } from "./support/cli.js";
import { csvRows } from "./support/files.js";

const LAYERS =
  "kernels core instances formats engine exact solvers features models choosing running experiments report cli";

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

/** What is left of a graph once everything that leads to no circle is taken away. */
function circlesIn(graph) {
  const left = new Map(graph);
  for (let before = -1; left.size !== before; ) {
    before = left.size;
    for (const [node, targets] of left) if (!targets.some((other) => left.has(other))) left.delete(node);
  }
  return [...left.keys()];
}

test("no files import each other in a circle", () => {
  expect(circlesIn(IMPORTS)).toEqual([]);
});

test.skipIf(process.platform === "win32")("a build leaves the programs executable, as npm link needs", async () => {
  const { bin } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  for (const file of Object.values(bin)) {
    expect((await execa(projectPath(file), ["--help"])).stdout).toMatch(/usage/i);
  }
});

test.each(["default", "large"])(
  "the shipped portfolio and the model %s, which solve does not check, are sound",
  async (name) => {
    const { solvers } = checkPortfolio(JSON.parse(readFileSync(projectPath("portfolio/default.json"), "utf8")));
    const file = projectPath("models", `${name}.json`);
    const model = await loadModel(file);
    // A member that the model has not met is ranked last, so a new one needs no training.
    expect(solvers.map(({ id }) => id)).toEqual(expect.arrayContaining(model.solvers.map(({ id }) => id)));
    expect(readFileSync(file).length).toBeLessThan(1.5e6);
    expect(await loadModel(name)).toEqual(model);
  },
);

test.each([
  ["model", "default.json"],
  ["model:large", "large.json"],
  ["model:paper", "paper.json"],
])("npm run %s rebuilds %s byte for byte", async (script, file) => {
  const out = join(temporaryFolder(), file);
  await execa("npm", ["run", script, "--ignore-scripts", "--", "--out", out], { cwd: projectPath() });
  expect(readFileSync(out).equals(readFileSync(projectPath("models", file)))).toBe(true);
});

test("the training tables hold the instances of the manifest, with at most one run of each member", () => {
  const rowsOf = (file) => csvRows(projectPath(file));
  const namesIn = (rows) => [...new Set(rows.map(({ instance }) => instance))].sort();
  const [manifest, runs] = ["instances/manifest.csv", "portfolio/training-runs.csv"].map(rowsOf);
  const measured = namesIn(rowsOf("features/training.csv"));
  expect(namesIn(manifest)).toEqual(measured);
  expect(namesIn(runs)).toEqual(measured);
  expect(new Set(runs.map(({ instance, solver }) => `${instance} ${solver}`)).size).toBe(runs.length);
  const large = manifest.filter(({ gap_percent }) => gap_percent);
  expect(namesIn(rowsOf("portfolio/large-runs.csv"))).toEqual(namesIn(large));
  for (const { recipe, size } of manifest.filter(({ recipe, size }) => recipe && size < 300))
    expect(generate(recipe).dimension).toBe(Number(size));
});

test("no two folders import each other, though a folder's own files and its subfolders may", () => {
  const pairs = new Set(
    [...IMPORTS].flatMap(([file, imported]) => imported.map((other) => `${dirname(file)}/ ${dirname(other)}/`)),
  );
  const mutual = [...pairs].filter((pair) => {
    const [a, b] = pair.split(" ");
    return !a.startsWith(b) && !b.startsWith(a) && pairs.has(`${b} ${a}`);
  });
  expect(mutual).toEqual([]);
});
