import { join } from "node:path";
import { expect, test } from "vitest";
import { exportAslib, loadData } from "../../../src/index.js";
import { mergeScenarios } from "../../../src/models/data/merge.js";
import { temporaryFolder, tspfolioJson } from "../../support/cli.js";
import { fileWith, generatedFile } from "../../support/files.js";
import { FAILED } from "../../support/scenarios.js";

const HEADER = "instance,solver,seed,status,seconds,effort,length,target,best,cutoff,measure,digest,trace";

/** A folder with a campaign's two tables. */
function campaign(...rows) {
  const folder = temporaryFolder();
  fileWith([HEADER, ...rows].join("\n"), "runs.csv", folder);
  const names = new Set(rows.map((row) => row.split(",")[0]));
  fileWith(
    `instance,size,seconds\n${[...names].map((name) => `${name},${name.length},0\n`).join("")}`,
    "features.csv",
    folder,
  );
  return folder;
}

const traced = () =>
  campaign(
    "i,a,1,target,8,4,1000,1000,1000,10,seconds,aa,1:0.5:100 3:1.5:5 8:4:0",
    "i,b,1,cutoff,10,9,1020,1000,1000,10,seconds,aa,2:1.8:30 4:3.6:0",
    "i,c,1,capped,2,1,1200,1000,1000,2,seconds,aa,1:0.5:0",
    "i,d,1,cutoff,10,9,,1000,1000,10,seconds,aa,",
  );
const resultsOf = ({ scenario }) => scenario.instances.map(({ name, runs, censored }) => ({ name, runs, censored }));

test.each([
  [{}, [[8], [FAILED], [], [FAILED]], [[], [], [2], []], undefined],
  [{ gap: 2 }, [[3], [4], [], [FAILED]], [[], [], [2], []], { kind: "time", gap: 2 }],
  [{ gap: 5, cutoff: 2 }, [[FAILED], [2], [FAILED], [FAILED]], undefined, { kind: "time", gap: 5 }],
  [{ by: "effort" }, [[4], [], [], []], [[], [9], [1], [9]], { kind: "effort" }],
  [{ goal: "length" }, [[0], [2], [20], [100]], undefined, { kind: "quality", measure: "excess_length" }],
  [{ goal: "length", cutoff: 3 }, [[0.5], [5], [20], [100]], undefined, { kind: "quality", measure: "excess_length" }],
])("traces are scored again with %o, and that survives ASlib", async (scoring, runs, censored, goal) => {
  const data = await loadData({ folder: traced(), ...scoring });
  expect([resultsOf(data), data.scenario.goal]).toEqual([[{ name: "i", runs, censored }], goal]);
  const exported = temporaryFolder();
  await exportAslib(data, exported);
  expect((await loadData(exported)).scenario).toEqual(data.scenario);
});

test("folders join by digest, at the longest cutoff and the best length, and a run counts once", async () => {
  const later = campaign(
    "renamed,b,1,target,15,14,990,990,990,20,seconds,aa,15:14:0",
    "i,a,1,target,1,1,7,7,7,20,seconds,bb,1:1:0",
  );
  const [first, second] = [traced(), campaign("same,b,1,target,15,14,990,990,990,20,seconds,aa,15:14:0")];
  const joined = await loadData([first, second]);
  expect(resultsOf(joined)).toEqual([{ name: "i", runs: [[], [15], [], []], censored: [[8], [], [2], [10]] }]);
  expect(joined.notes).toContain("runs that more than one table has under the same seed (1) count once");
  const clashing = await loadData([first, later]);
  expect(resultsOf(clashing)).toEqual([resultsOf(joined)[0], { name: "i (bb)", runs: [[1], [], [], []] }]);
  await expect(loadData({ folder: first, runs: join(later, "runs.csv") })).rejects.toThrow(/"i" is another instance/);
});

test("a second --runs and a second --features add to the first", async () => {
  const tables = [
    ["--runs", "instance,cutoff,a,b\ni,10,1,10\nj,10,crash,2\n"],
    ["--runs", "instance,cutoff,b,c\nk,20,15,20\n"],
    ["--features", "instance,size,seconds\ni,1,1\nj,2,1\n"],
    ["--features", "instance,size,depth,seconds\nk,3,4,2\n"],
  ].flatMap(([flag, text]) => [flag, fileWith(text, "table.csv")]);
  const out = temporaryFolder();
  await tspfolioJson(["export", ...tables, "--out", out]);
  const data = await loadData(out);
  expect(resultsOf(data)).toEqual([
    { name: "i", runs: [[1], [], []], censored: [[], [10], []] },
    { name: "j", runs: [[FAILED], [2], []] },
    { name: "k", runs: [[], [15], [FAILED]] },
  ]);
  expect(data.scenario.features.map(({ values }) => values)).toEqual([
    [1, 2, 3],
    [Number.NaN, Number.NaN, 4],
  ]);
  expect(resultsOf(await loadData({ folder: out, cutoff: 10 }))[0].runs).toEqual([[1], [FAILED], []]);
});

test("one's own features stand beside those that are computed", async () => {
  const instances = temporaryFolder();
  generatedFile("uniform-30-1", instances);
  const [runs, features] = ["instance,a\nuniform-30-1,2\n", "instance,mine\nuniform-30-1,7\n"].map((text) =>
    fileWith(text),
  );
  const { scenario } = await loadData({ runs, features, instances, cutoff: 10 });
  const featureOf = (name) => scenario.features.find((feature) => feature.name === name).values[0];
  expect([featureOf("mine"), featureOf("size.cities"), scenario.instances[0].digest]).toEqual([
    7,
    30,
    expect.any(String),
  ]);
});

test("scenarios merge as their tables do, but a time and a quality do not", async () => {
  const folders = [traced(), campaign("j,e,1,target,15,14,9,9,9,20,seconds,cc,15:14:0")];
  const parts = [await loadData(folders[0]), await loadData(folders[1])];
  expect(mergeScenarios(parts).scenario).toEqual((await loadData(folders)).scenario);
  const quality = await loadData({ folder: folders[0], goal: "length" });
  expect(() => mergeScenarios([parts[0], quality])).toThrow(/excess length .* cannot be joined with the time/);
});

test("what cannot be scored again is refused", async () => {
  const tables = {
    runs: fileWith("instance,a\ni,2\n", "plain.csv"),
    features: fileWith("instance,x\ni,2\n"),
    cutoff: 9,
  };
  await expect(loadData({ ...tables, gap: 1 })).rejects.toThrow(/plain\.csv: --gap needs the traces/);
  await expect(loadData({ folder: traced(), cutoff: 11 })).rejects.toThrow(/cut off at 10 s/);
  await expect(loadData(campaign("i,a,1,target,8,4,9,9,9,10,seconds,aa,1:2"))).rejects.toThrow(
    /runs\.csv:2: trace is "1:2"/,
  );
});
