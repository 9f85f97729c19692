import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modelDigest } from "../../../src/experiments/digest.js";
import { bench, loadData, loadModel } from "../../../src/index.js";
import { journalOf, smallCampaign } from "../../support/campaign.js";
import { projectPath, temporaryFolder, tspfolio, tspfolioJson } from "../../support/cli.js";
import { csvRows, generatedFile } from "../../support/files.js";
import { builtIn, portfolioOf } from "../../support/running.js";

const runsIn = (out) => journalOf(out).filter(({ kind }) => kind === "run");

test("more solvers, instances and seeds cost only the runs that are missing", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const made = async (options, paths = [instances]) => (await bench(paths, { out, ...options })).made;
  expect(await made({ solvers: ["lkh-alpha"], runs: 1, effort: 2 })).toBe(1);
  const first = runs();
  expect(await made({ solvers: ["hybrid"] })).toBe(1);
  expect(await made({ runs: 2 })).toBe(2);
  const more = temporaryFolder();
  mkdirSync(join(more, "kind"));
  generatedFile("clustered-30-1", join(more, "kind"));
  expect(await made({}, [more])).toBe(4);
  expect(await made({}, [instances, more])).toBe(0);
  expect([runs().length, runsIn(out).length, runs()[0]]).toEqual([8, 8, first[0]]);

  const { machines } = JSON.parse(readFileSync(join(out, "campaign.json"), "utf8"));
  const { version } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  expect(machines).toMatchObject([{ id: first[0].machine, tspfolio: version, node: process.versions.node }]);
  expect((await loadData(out)).scenario).toMatchObject({
    goal: { kind: "effort" },
    instances: [{ digest: expect.stringMatching(/^[0-9a-f]{16}$/) }, { group: "kind" }],
  });
});

test("a longer cutoff repeats the timeouts alone, and by effort gives what it would have from the start", async () => {
  const [instances, grown, direct] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  generatedFile("uniform-120-1", instances);
  const options = { solvers: ["hybrid", "lkh-alpha"], runs: 2, referenceCutoff: 5 };
  const efforts = (out) => csvRows(join(out, "runs.csv")).map(({ status, effort }) => [status, Number(effort)]);
  await bench([instances], { ...options, out: direct, effort: 5 });
  const sorted = efforts(direct)
    .map(([, effort]) => effort)
    .sort((a, b) => a - b);
  await bench([instances], { ...options, out: grown, effort: (sorted[1] + sorted[2]) / 2 });
  expect(efforts(grown).filter(([status]) => status === "cutoff")).toHaveLength(2);
  expect(await bench([instances], { out: grown, effort: 5 })).toMatchObject({ made: 2, complete: true });
  expect(efforts(grown)).toEqual(efforts(direct));
});

test("a changed member is refused until it is redone, and an interrupted redo resumes", async () => {
  const { instances, out, runs } = smallCampaign(1);
  const portfolio = (population) =>
    portfolioOf(builtIn("lkh-alpha"), { ...builtIn("hybrid"), settings: { population } });
  const options = { out, runs: 3, effort: 2, jobs: 1 };
  await bench([instances], { ...options, portfolio: portfolio(8) });
  const kept = () => runs().filter(({ solver }) => solver === "lkh-alpha");
  const before = kept();
  const changed = { ...options, portfolio: portfolio(9) };
  await expect(bench([instances], changed)).rejects.toThrow(/hybrid is not defined as it was .* --redo hybrid/);

  const stop = new AbortController();
  const onProgress = ({ phase, done }) => phase === "runs" && done === 4 && stop.abort();
  const redo = { ...changed, redo: ["hybrid"] };
  expect(await bench([instances], { ...redo, onProgress, signal: stop.signal })).toMatchObject({ runs: 4, made: 1 });
  expect(await bench([instances], redo)).toMatchObject({ runs: 6, made: 2 });
  expect(await bench([instances], redo)).toMatchObject({ runs: 6, made: 3 });
  expect(await bench([instances], { out })).toMatchObject({ runs: 6, made: 0 });
  expect(kept()).toEqual(before);
});

test("a cap halves the reference search's usual limit, but not one that is given", async () => {
  const limitWith = async (options) => {
    const { instances, out } = smallCampaign(1);
    await bench([instances], { out, solvers: ["hybrid"], runs: 1, effort: 2, ...options });
    return JSON.parse(readFileSync(join(out, "campaign.json"), "utf8")).settings.referenceCutoff;
  };
  expect(await limitWith({})).toBe(4);
  expect(await limitWith({ cap: 2 })).toBe(2);
  expect(await limitWith({ cap: 2, referenceCutoff: 5 })).toBe(5);
});

test("a cap stops slow runs as censored, and lifting it finishes just those", async () => {
  const [instances, out] = [temporaryFolder(), temporaryFolder()];
  generatedFile("random-edges-130-99", instances);
  const args = ["bench", instances, "--out", out];
  const { stdout } = await tspfolio([
    ...args,
    "--solvers",
    "directed,hybrid",
    "--runs",
    2,
    "--effort",
    0.2,
    "--cap",
    1.5,
  ]);
  expect(stdout).toMatch(/solver +solved +capped +PAR10 of effort\n.*\ndirected +0\/2 +2 +–/);
  const capped = (await loadData(out)).scenario.instances[0];
  const limit = Math.max(0.05, 1.5 * capped.runs[0][0]);
  expect(capped.runs[1]).toEqual([]);
  expect(Math.max(...capped.censored[1])).toBeLessThan(limit + 0.01);

  expect(await bench([instances], { out })).toMatchObject({ made: 0 });
  expect(await tspfolioJson([...args, "--no-cap"])).toMatchObject({
    made: 2 + capped.censored[0].length,
    complete: true,
  });
  const full = (await loadData(out)).scenario.instances[0];
  expect([full.censored, full.runs[0]]).toEqual([undefined, expect.arrayContaining(capped.runs[0])]);
  expect(Math.min(...full.runs[1])).toBeGreaterThan(Math.max(...capped.censored[1]));
});

test("a campaign goes on from its two tables alone, and measures only the features that they lack", async () => {
  const { instances, out, runs } = smallCampaign(2);
  await bench([instances], { out, solvers: ["lkh-alpha"], runs: 2, effort: 2, gap: 0.5 });
  const elsewhere = temporaryFolder();
  cpSync(join(out, "runs.csv"), join(elsewhere, "runs.csv"));
  const lines = readFileSync(join(out, "features.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const isKept = (column) => !/^(seconds\.)?hull\b/.test(lines[0][column]);
  writeFileSync(join(elsewhere, "features.csv"), lines.map((cells) => cells.filter((_, at) => isKept(at))).join("\n"));
  rmSync(join(instances, "uniform-40-2.tsp"));

  expect(await bench([instances], { out: elsewhere })).toMatchObject({ runs: 2, made: 0, complete: true });
  expect(csvRows(join(elsewhere, "runs.csv"))).toEqual(runs());
  const hullOf = (folder) =>
    csvRows(join(folder, "features.csv")).map((row) => row[lines[0].find((title) => /^hull\./.test(title))]);
  expect(hullOf(elsewhere)).toEqual([hullOf(out)[0], ""]);

  rmSync(join(elsewhere, "journal"), { recursive: true });
  expect(await bench([instances], { out: elsewhere, solvers: ["hybrid"] })).toMatchObject({ made: 2 });
  expect(journalOf(elsewhere).filter(({ kind }) => kind === "features")).toHaveLength(2);
  const { scenario, notes } = await loadData(elsewhere);
  expect(scenario.instances.map(({ runs }) => runs.map(({ length }) => length))).toEqual([
    [2, 2],
    [2, 0],
  ]);
  expect(notes).toContain("never run, so unknown and no failure: hybrid on uniform-40-2");
});

test("auto and a model are timed apart from the solvers, and a retrained model again", async () => {
  const { instances, out, args } = smallCampaign(1);
  const model = join(temporaryFolder(), "model.json");
  cpSync(projectPath("test/fixtures/839a7f4/model.json"), model);
  await tspfolioJson([...args, "--solvers", "hybrid,auto", "--model", model, "--runs", 1, "--cutoff", 20, "--cap", 1]);
  const { solvers, selectorRuns } = (await loadData(out)).scenario;
  const solved = [[expect.toSatisfy(Number.isFinite)]];
  expect([solvers, selectorRuns]).toMatchObject([
    ["hybrid"],
    [
      { name: "auto", runs: solved },
      { name: model, model: modelDigest(await loadModel(model)), runs: solved },
    ],
  ]);
  cpSync(projectPath("models/paper.json"), model);
  expect(await bench([instances], { out, models: [model] })).toMatchObject({ runs: 3, made: 1 });
  expect(await bench([instances], { out, runs: 2 })).toMatchObject({ runs: 6, made: 3 });
});

test.for(["912384b", "839a7f4"])("a campaign of %s grows, and its runs are kept", async (release) => {
  const [fixture, out] = [projectPath("test/fixtures", release), temporaryFolder()];
  cpSync(join(fixture, "campaign"), out, { recursive: true });
  const before = csvRows(join(out, "runs.csv")).map(({ cutoff, ...row }) => expect.objectContaining(row));
  const files = readdirSync(join(fixture, "instances")).length;
  const options = { out, solvers: ["hybrid-lkh"], runs: 2, cutoff: 30, cap: 10 };
  expect(await bench([join(fixture, "instances")], options)).toMatchObject({ made: 2 * files, complete: true });
  expect(csvRows(join(out, "runs.csv"))).toEqual(expect.arrayContaining(before));
  const { scenario, notes } = await loadData({ folder: out, gap: 5 });
  expect(scenario.solvers).toEqual(["hybrid-lkh"]);
  expect(notes[0]).toContain(`runs without a trace (${before.length})`);
});
