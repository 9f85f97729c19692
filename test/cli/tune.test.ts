import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate, solve, tune } from "../../src/index.js";
import { temporaryFolder, tspfolio } from "../support/cli.js";
import { fileWith, generatedFile } from "../support/files.js";
import { builtIn, mockSolver, portfolioOf, writeJson } from "../support/running.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function folderOf(...recipes) {
  const folder = temporaryFolder();
  for (const recipe of recipes) generatedFile(recipe, folder);
  return folder;
}

function journalOf({ folder }) {
  const files = readdirSync(join(folder, "journal")).sort();
  const lines = files.flatMap((name) =>
    readFileSync(join(folder, "journal", name), "utf8")
      .trim()
      .split("\n"),
  );
  return lines.map((line) => JSON.parse(line));
}

test("it mends wasteful settings, resumes, and solve then chooses its member", async () => {
  const folder = folderOf(...[1, 2, 3, 4].map((seed) => `uniform-30-${seed}`));
  const wasteful = { ...builtIn("lkh-two-opt", "wasteful"), settings: { tours: 2000 } };
  const portfolio = writeJson(portfolioOf(wasteful, builtIn("exact")));
  // The results lie among the instances, and must not be taken for some.
  const out = join(folder, "tuned.json");
  const options = { out, portfolio, solvers: ["wasteful"], effort: 3, cutoff: 0.07, members: 1, jobs: 1 };

  const stopper = new AbortController();
  const onProgress = ({ candidates }) => candidates === 2 && stopper.abort();
  await expect(tune([folder], { ...options, onProgress, signal: stopper.signal })).rejects.toThrow(/abort/);
  expect(existsSync(out)).toBe(false);
  const before = journalOf({ folder: join(folder, "tuned.tuning") });

  const result = await tune([folder], options);
  const journal = journalOf(result);
  expect(journal.slice(0, before.length)).toEqual(before);
  expect(journal.filter(({ kind }) => kind === "target")).toHaveLength(4);
  expect(result).toMatchObject({
    instances: { training: 3, aside: 1 },
    members: [{ id: "lkh-two-opt-tuned", isNew: true }],
  });
  expect([result.spent < 3.3, result.aside.bestGiven.ratio < 0.9]).toEqual([true, true]);
  expect(journal.filter(({ error }) => error)).toEqual([]);
  const instancesOf = (isTest) =>
    new Set(
      journal.filter(({ kind, stage }) => kind === "run" && (stage === "aside") === isTest).map((run) => run.instance),
    );
  expect([instancesOf(true).size, instancesOf(false).size]).toEqual([1, 3]);
  const tested = journal.filter(({ kind, stage }) => kind === "run" && stage === "aside");
  const firstSeedOf = (id) => tested.find(({ solver }) => solver === id).seed;
  expect(new Set(tested.map(({ solver }) => firstSeedOf(solver))).size).toBe(1);

  expect(readJson(out).solvers.map(({ id }) => id)).toEqual(["lkh-two-opt-tuned", "wasteful", "exact"]);
  const solution = await solve(generate("uniform-30-9"), { portfolio: out, prove: false });
  expect([solution.runs[0].solver, solution.choice]).toEqual([
    "lkh-two-opt-tuned",
    expect.stringMatching(/in training/),
  ]);

  const words = ["tune", folder, "--out", out, "--portfolio", portfolio, "--solvers", "wasteful", "--members", 1];
  const { stdout } = await tspfolio([...words, "--effort", 3]);
  expect(stdout).toMatch(/3 tuned on, 1 set aside.*solve, untuned.*tspfolio solve FILE --portfolio /s);
  expect(journalOf(result)).toEqual(journal);
  expect(await tspfolio([...words, "--budget", 20])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/begun with measure "effort", not "seconds"/),
  });
});

test("a command's parameters fill its placeholders", async () => {
  const mock = mockSolver("write-in-order");
  const command = [...mock.command, "{instance}", "{tour}", "--heat={heat}", "{mode}"];
  const parameters = { heat: 0.5, mode: "$& two words" };
  await solve(generate("uniform-20-1"), {
    portfolio: portfolioOf({ id: "mock", type: "command", command, parameters }),
  });
  expect(mock.lastArguments()).toEqual(["--heat=0.5", "$& two words"]);
});

test.each([
  [["uniform-20-1"], {}, /at least 2 instances/],
  [["uniform-20-1", "uniform-20-2"], { cutoff: 10 }, /budget of at least 400 s/],
  [["uniform-20-1", "uniform-20-2"], { solvers: ["hybird"] }, /unknown solver "hybird"/],
  [["uniform-20-1", "uniform-20-2"], { members: 0 }, /^members: /],
  [
    ["uniform-20-1", "uniform-20-2"],
    { portfolio: portfolioOf({ id: "gone", type: "linkern", command: ["/no/such"] }) },
    /gone cannot run/,
  ],
])("bad input is refused before any work: %j %j", async (recipes, options, cause) => {
  const folder = temporaryFolder();
  const all = { out: join(folder, "tuned.json"), budget: 60, jobs: 1, ...options };
  await expect(tune([folderOf(...recipes)], all)).rejects.toThrow(cause);
  expect(readdirSync(folder)).toEqual([]);
});

test("it writes over neither an instance nor the portfolio that it starts from", async () => {
  const folder = folderOf("uniform-20-1", "uniform-20-2");
  const portfolio = writeJson(portfolioOf(builtIn("hybrid")));
  await expect(tune([folder], { portfolio, out: portfolio, budget: 60 })).rejects.toThrow(/also an input/);
  const out = fileWith("[[0, 0], [1, 2], [3, 1]]", "points.json", folder);
  await expect(tune([folder], { out, budget: 60 })).rejects.toThrow(/is no portfolio/);
});
