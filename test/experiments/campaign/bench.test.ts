import { appendFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Ledger } from "../../../src/experiments/campaign/ledger.js";
import { bench, evaluate, exportAslib, generate, loadData, solve } from "../../../src/index.js";
import { distinctRuns, smallCampaign } from "../../support/campaign.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../../support/cli.js";
import { fileWith, generatedFile } from "../../support/files.js";
import { builtIn, mockSolver, portfolioOf } from "../../support/running.js";

test("a killed campaign resumes with no run lost or doubled, and feeds train, solve and evaluate", async () => {
  const { args, out, instances, runs } = smallCampaign(4, ["--solvers", "lkh-alpha,eax", "--runs", 3, "--cutoff", 20]);
  const first = tspfolio([...args, "--jobs", 1]);
  await vi.waitUntil(() => runs().length >= 2, 60_000);
  first.kill("SIGSTOP");
  expect(await tspfolio(args)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(`in use by process ${first.pid}`),
  });
  first.kill("SIGKILL");
  await first;
  const before = runs();
  expect(before.length).toBeLessThan(24);
  appendFileSync(join(out, "journal", readdirSync(join(out, "journal"))[0]), '{"kind":"run","inst');

  expect(await tspfolioJson(args)).toMatchObject({ runs: 24, complete: true });
  expect(runs()).toEqual(expect.arrayContaining(before));
  expect([runs().length, distinctRuns(runs())]).toEqual([24, 24]);

  const model = join(temporaryFolder(), "model.json");
  const { summary, solvers } = await tspfolioJson(["train", out, "--out", model]);
  expect(summary).toMatch(/Falls back to the single best/);
  expect((await tspfolioJson(["solve", join(instances, "uniform-40-1.tsp"), "--model", model])).runs[0].solver).toBe(
    solvers[0].id,
  );
  expect(await tspfolioJson(["evaluate", out, "--model", model])).toMatchObject({
    instances: 4,
    gapClosed: expect.toBeOneOf([0, null]),
  });
});

test("other settings, instances or optima are refused, and so is a folder that is not ours", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const options = { out, solvers: ["lkh-alpha"], runs: 1, cutoff: 20 };
  await bench([instances], options);
  const before = runs();
  const refused = (changes, message) => expect(bench([instances], { ...options, ...changes })).rejects.toThrow(message);
  await refused({ cutoff: 5 }, /begun with cutoff 20, not 5/);
  await refused({ solvers: ["eax"] }, /begun with solvers/);
  await refused({ optima: fileWith("uniform-40-1 : 5\n") }, /another optimum/);
  await refused({ out: join(fileWith("mine", "runs.csv"), "..") }, /has a runs\.csv/);
  const other = generatedFile("uniform-40-2", instances);
  await refused({}, /"uniform-40-2" is not part of/);
  renameSync(other, join(instances, "uniform-40-1.tsp"));
  await refused({}, /has changed/);
  expect(runs()).toEqual(before);
});

test("when a run beats the target, those that stopped at the old one are redone", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const warnings = [];
  // Any tour meets this length, so the first run stops at once and later ones cannot all end there.
  const options = { out, solvers: ["lkh-alpha"], runs: 2, optima: fileWith("uniform-40-1 : 1e9\n"), jobs: 1 };
  await bench([instances], { ...options, onWarning: (text) => warnings.push(text) });
  const [{ length: loose }] = runs();
  expect(warnings).toEqual([expect.stringContaining("beat the given optimum")]);
  const better = { kind: "reference", instance: "uniform-40-1", length: loose - 1 };
  fileWith(`${JSON.stringify(better)}\n`, "9.jsonl", join(out, "journal"));
  await bench([instances], options);
  expect(runs().map(({ status, length, target }) => [status, length === target, Number(length) < loose])).toEqual(
    Array(2).fill(["target", true, true]),
  );
});

test("with a gap, a run succeeds that far above the best length", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const { length } = await solve(generate("uniform-40-1"));
  const optima = fileWith(`uniform-40-1 : ${Math.floor(0.99 * length)}\n`);
  const statusAt = async (gap) => {
    rmSync(out, { recursive: true, force: true });
    await bench([instances], { out, optima, gap, solvers: ["hybrid"], runs: 1, cutoff: 2 });
    return runs()[0].status;
  };
  expect([await statusAt(2), await statusAt(0.5)]).toEqual(["target", "cutoff"]);
});

test("a failure outlasts a better target, and a result that comes twice counts once", () => {
  const ledger = new Ledger({
    settings: { solvers: ["a", "b", "c"], runs: 1, seed: 1 },
    instances: [{ name: "i", optimum: 10 }],
  });
  const add = (solver, status, length, seconds = 1) =>
    ledger.add({ kind: "run", instance: "i", seed: 1, solver, status, length, seconds });
  add("a", "target", 10);
  add("b", "cutoff", 11);
  add("c", "target", 9);
  add("c", "target", 9, 2);
  expect(ledger.results()).toMatchObject([{ solver: "b" }, { solver: "c", seconds: 1 }]);
  expect(ledger.pending().filter(({ kind }) => kind === "run")).toMatchObject([{ solver: "a" }]);
});

test("a user's solver that crashes counts as failed, and odd names survive to ASlib and back", async () => {
  const { instances, out, runs } = smallCampaign(2);
  const names = ["<script>alert(1)", "=1+1"];
  for (const [at, name] of names.entries())
    renameSync(join(instances, `uniform-40-${at + 1}.tsp`), join(instances, `${name}.tsp`));
  const portfolio = portfolioOf(builtIn("lkh-alpha"), {
    id: "mine",
    type: "command",
    command: [...mockSolver("complain").command, "{instance}"],
  });
  const { solvers } = await bench([instances], { out, portfolio, runs: 1, cutoff: 20 });
  expect(solvers).toMatchObject([{ solved: 2 }, { solver: "mine", solved: 0, par10: 200 }]);
  expect(runs().at(-1)).toMatchObject({
    instance: "'=1+1",
    status: "crash",
    error: expect.stringContaining("out of luck"),
  });

  const [data, scenario] = [await loadData(out), join(temporaryFolder(), "aslib")];
  await exportAslib(data, scenario);
  const again = await loadData(scenario);
  expect(again.scenario.instances.map(({ name }) => name)).toEqual(names);
  expect((await evaluate(again)).scores.solvers).toEqual((await evaluate(data)).scores.solvers);
});
