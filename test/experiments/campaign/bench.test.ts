import { appendFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { bench, evaluate, exportAslib, generate, loadData, solve } from "../../../src/index.js";
import { distinctRuns, journalOf, smallCampaign } from "../../support/campaign.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../../support/cli.js";
import { csvRows, fileWith, generatedFile } from "../../support/files.js";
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

test("settings, instances or optima that do not fit the runs are refused, and so is a folder that is not ours", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const optima = fileWith("uniform-40-1 : 1e9\n");
  const options = { out, optima, solvers: ["lkh-alpha"], runs: 1, cutoff: 20 };
  await bench([instances], options);
  const before = runs();
  const refused = (changes, message) => expect(bench([instances], { ...options, ...changes })).rejects.toThrow(message);
  await refused({ cutoff: 5 }, /begun with cutoff 20, not 5/);
  await refused({ gap: 1 }, /begun with gap 0, not 1/);
  await refused({ cutoff: undefined, effort: 20 }, /begun with measure "seconds", not "effort"/);
  await refused({ effort: 20 }, /not both/);
  await refused({ redo: ["nobody"] }, /unknown solver "nobody"/);
  await refused({ optima: fileWith("uniform-40-1 : 5\n") }, /another optimum/);
  await refused({ out: join(fileWith("mine", "runs.csv"), "..") }, /has a runs\.csv/);
  const other = generatedFile("uniform-40-2", instances);
  renameSync(other, join(instances, "uniform-40-1.tsp"));
  await refused({}, /has changed/);
  expect(runs()).toEqual(before);
});

test("a run that beats the target goes on to the optimum, and those that stopped at the old one are redone", async () => {
  const [instances, out] = [temporaryFolder(), temporaryFolder()];
  generatedFile("uniform-200-1", instances);
  const { length } = await solve(generate("uniform-200-1"), { prove: true });
  const warnings = [];
  const portfolio = portfolioOf(builtIn("lkh-alpha"));
  const options = { out, portfolio, runs: 3, effort: 5, optima: fileWith("uniform-200-1 : 1e9\n"), jobs: 1 };
  await bench([instances], { ...options, runs: 1, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("beat the given optimum")]);
  const stale = { kind: "run", instance: "uniform-200-1", solver: "lkh-alpha", seed: 100_001, status: "target" };
  fileWith(
    `${JSON.stringify({ ...stale, seconds: 0.1, effort: 0.1, length: length + 1 })}\n`,
    "9.jsonl",
    join(out, "journal"),
  );
  expect(await bench([instances], options)).toMatchObject({ made: 2 });
  expect(csvRows(join(out, "runs.csv"))).toMatchObject(Array(3).fill({ status: "target", length: String(length) }));
  expect(journalOf(out).filter(({ kind }) => kind === "run")).toHaveLength(5);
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

test("a run that ends by itself short of the target is not repeated", async () => {
  const points = Array.from({ length: 12 }, (_, at) => `${Math.sin(at) * 1e9},${Math.cos(3 * at) * 1e-3}\n`).join("");
  const [file, out] = [fileWith(`x,y\n${points}`, "thin.csv"), temporaryFolder()];
  const options = { out, optima: fileWith("thin : 1\n"), solvers: ["exact"], runs: 1, effort: 1 };
  expect(await bench([file], options)).toMatchObject({ runs: 1, complete: true });
  expect(journalOf(out).filter(({ kind }) => kind === "run")).toHaveLength(1);
});
