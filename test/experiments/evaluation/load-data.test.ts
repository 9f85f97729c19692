import { expect, test } from "vitest";
import { evaluate, loadData } from "../../../src/index.js";
import { par10Table } from "../../../src/models/scenario.js";
import { temporaryFolder } from "../../support/cli.js";
import { fileWith, generatedFile, TABLE_SAVINGS } from "../../support/files.js";
import { needSharedData, sharedData } from "../../support/shared.js";

const LONG = "instance,solver,seed,status,seconds\né,a,1,ok,1.5\né,b,1,timeout,10\nj,a,1,ok,4\nj,b,1,ok,0.25\n";
const WIDE = "instance,a,b\né,1.5,10\nj,4,0.25\n";
const FEATURES = "instance,g.size,depth,seconds.g\né,1.5,NA,0.5\nj,2,7,0.25\n";

const load = (runs, features = FEATURES, options = {}) =>
  loadData({ runs: fileWith(runs, "runs.csv"), features: fileWith(features, "features.csv"), cutoff: 10, ...options });

test("long and wide tables give the same scenario", async () => {
  const { scenario } = await load(LONG);
  expect(par10Table(scenario)).toEqual([
    [1.5, 4],
    [100, 0.25],
  ]);
  expect(scenario.features).toEqual([
    { name: "g.size", group: "g", values: [1.5, 2] },
    { name: "depth", group: "features", values: [Number.NaN, 7] },
  ]);
  expect(scenario.featureGroups[0].seconds).toEqual([0.5, 0.25]);
  expect((await load(WIDE)).scenario).toEqual(scenario);
});

test.each(Object.entries(TABLE_SAVINGS))("tables with %s read as the clean ones", async (_, save) => {
  for (const runs of [LONG, WIDE])
    expect((await load(save(runs), save(FEATURES))).scenario).toEqual((await load(runs)).scenario);
});

test("a solver that does not apply to an instance gets no turn on it", async () => {
  const rows = Array.from(
    { length: 10 },
    (_, at) =>
      `i${at},a,${at === 0 ? "not_applicable,10" : "ok,1"}\ni${at},b,ok,${at === 0 ? 2 : "9"}\ni${at},c,timeout,10`,
  );
  const features = `instance,size\n${rows.map((_, at) => `i${at},1\n`).join("")}`;
  const data = await load(`instance,solver,status,seconds\n${rows.join("\n")}\n`, features);
  expect(data.scenario.instances.map(({ ruledOut }) => ruledOut).slice(0, 2)).toEqual([["a"], undefined]);
  const { instances } = await evaluate(data);
  expect(instances[0].selector).toMatchObject({ par10: 2, schedule: [{ solver: "b" }] });
});

test("a missing run is reported, and is unknown", async () => {
  const { scenario, notes } = await load("instance,fold,a,b\né,2,1,\nj,1,4,2\n");
  expect(scenario.instances[0]).toMatchObject({ runs: [[1], []], fold: "2" });
  expect(notes).toEqual(["never run, so unknown and no failure: b on é"]);
});

test("a time above the cutoff is a failure, unless the table holds PAR10", async () => {
  const timesOf = async (last, options) =>
    par10Table((await load(`instance,a,b\né,1,35\nj,4,${last}\n`, FEATURES, options)).scenario)[1];
  expect(await timesOf(2)).toEqual([100, 2]);
  expect(await timesOf(2, { times: "par10" })).toEqual([expect.closeTo(35, 9), 2]);
  expect(await timesOf(100)).toEqual([expect.closeTo(35, 9), 100]);
});

test.each([
  [LONG.replace("0.25", "fast"), FEATURES, /runs\.csv:5: seconds is "fast"/],
  [LONG.replace("timeout", "meh"), FEATURES, /runs\.csv:3: the status "meh"/],
  [LONG.replace("j,b", "j,a"), FEATURES, /runs\.csv:5: .*listed twice/],
  [WIDE.replace("0.25", "-1"), FEATURES, /runs\.csv:3: b is negative/],
  ["é,1,2\nj,3,4\n", FEATURES, /runs\.csv:1: expected a header/],
  [WIDE, FEATURES.replace("7", "deep"), /features\.csv:3: depth is "deep"/],
  [WIDE, FEATURES.replace("j,", "é,"), /features\.csv:3: .*listed twice/],
])("a bad table is refused with its line (%#)", async (runs, features, message) => {
  await expect(load(runs, features)).rejects.toThrow(message);
});

test("features are computed from instances, and mutants join their family", async () => {
  const instances = temporaryFolder();
  generatedFile("uniform-30-1", instances);
  const runs = fileWith("instance,a\nuniform-30-1,2\nuniform-30-1-m2-0a1b2c,3\n");
  const { scenario } = await loadData({ runs, instances, cutoff: 10, featureGroups: ["tours"] });
  expect(scenario.featureGroups.map(({ name }) => name)).toEqual(["size", "neighbours", "tree", "tours"]);
  expect(scenario.features[0].values[0]).toBeGreaterThan(1);
  expect(scenario.instances.map(({ family }) => family)).toEqual(["uniform-30-1", "uniform-30-1"]);
});

test.for([
  ["SAT11-HAND", 13360.7, 25589.3],
  ["QBF-2011", 8337.1, 15330.2],
  ["MAXSAT12-PMS", 3127.2, 4893.1],
])("%s has its published virtual and single best", async ([name, virtualBest, singleBest], context) => {
  needSharedData(context);
  const { scores } = await evaluate(await loadData(sharedData("aslib", name)), { selector: "single-best", trees: 1 });
  expect([scores.virtualBest.par10, scores.singleBest.par10]).toEqual(
    [virtualBest, singleBest].map((value) => expect.closeTo(value, 1)),
  );
});
