import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { generate, readInstance } from "../../src/index.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../support/cli.js";
import { fileWith, generatedFile } from "../support/files.js";
import { needProgram } from "../support/running.js";

test.each(["alpha", "two-opt", "popmusic"])(
  "candidates lists the edges that the exported %s set lacks",
  async (set) => {
    const cwd = temporaryFolder();
    const { ids } = generate("clustered-60-1");
    const args = ["--set", set, "--against", fileWith(ids.join("\n")), "--out", "set.txt", "--plot", "set.svg"];
    const { edges, missing, missingEdges } = await tspfolioJson(
      ["candidates", generatedFile("clustered-60-1"), ...args],
      { cwd },
    );
    const rows = readFileSync(join(cwd, "set.txt"), "utf8")
      .split("\n")
      .slice(1, 61)
      .map((line) => line.split(" "));
    const keyOf = (ends) => ends.map(Number).sort().join();
    const listed = new Set(
      rows.flatMap(([from, , , ...arcs]) => arcs.filter((_, at) => at % 2 === 0).map((to) => keyOf([from, to]))),
    );
    const lacking = ids.map((id) => [id, (id % 60) + 1]).filter((ends) => !listed.has(keyOf(ends)));
    expect({ edges, missing, missingEdges }).toEqual({
      edges: listed.size,
      missing: lacking.length,
      missingEdges: lacking,
    });
    expect(readFileSync(join(cwd, "set.svg"), "utf8")).toMatch(/class="missing"[^>]* d="M/);
  },
);

test("native LKH searches on the exported candidates", async (context) => {
  const lkh = needProgram(context, "TSPFOLIO_LKH_BIN");
  const [cwd, file] = [temporaryFolder(), generatedFile("uniform-200-1")];
  await tspfolioJson(
    ["candidates", file, "--set", "two-opt", "--tours", 1, "--out", "set.txt", "--penalties", "pi.txt"],
    { cwd },
  );
  fileWith(
    `PROBLEM_FILE = ${file}\nCANDIDATE_FILE = set.txt\nPI_FILE = pi.txt\nRUNS = 1\nMAX_TRIALS = 1\n`,
    "run.par",
    cwd,
  );
  expect((await execa(lkh, ["run.par"], { cwd })).stdout).toMatch(/Cand\.max = 2\b[\s\S]*Cost\.min = \d+/);
});

test("generate writes files that their recipes rebuild", async () => {
  const flags = ["--size", 50, "--count", 2, "--mutate", "explosion,random", "--out", temporaryFolder()];
  const { instances } = await tspfolioJson(["generate", "circuit", ...flags]);
  expect(instances.map(({ name }) => name)).toEqual(
    [1, 2].map((seed) => expect.stringContaining(`circuit-50-${seed}-m2-`)),
  );
  for (const { file, recipe } of instances) expect(await readInstance(file)).toEqual(generate(recipe));
});

test("evolve goes on from where it stopped, but not with other settings", async () => {
  const out = temporaryFolder();
  const args = ["evolve", "--easy", "lkh-popmusic", "--hard", "eax", "--size", 30, "--runs", 1, "--out", out];
  const lineage = () => JSON.parse(readFileSync(join(out, "evolution.json"), "utf8")).lineage;
  await tspfolioJson([...args, "--generations", 1]);
  const before = lineage();
  const { generations, file, recipe, par10, ratio } = await tspfolioJson([...args, "--generations", 2]);
  expect([generations, ratio]).toEqual([2, par10.eax / par10["lkh-popmusic"]]);
  expect(lineage().slice(0, before.length)).toEqual(before);
  expect(await readInstance(file)).toEqual(generate(recipe));
  expect(await tspfolio([...args, "--cutoff", 9])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("cutoff 5, not 9"),
  });
});
