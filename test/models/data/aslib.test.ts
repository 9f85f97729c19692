import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { formatArff, parseArff } from "../../../src/models/data/arff.js";
import { readAslib } from "../../../src/models/data/aslib-read.js";
import { aslibFiles } from "../../../src/models/data/aslib-write.js";
import { par10Table, virtualBest } from "../../../src/models/scenario.js";
import { mean } from "../../../src/models/statistics.js";
import { temporaryFolder } from "../../support/cli.js";
import { complementary, FAILED } from "../../support/scenarios.js";
import { needSharedData, sharedData } from "../../support/shared.js";

function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const arff = (attributes, ...rows) =>
  [
    "% a comment",
    "@relation x",
    ...attributes.split(" ").map((name) => `@attribute ${name} string`),
    "@DATA",
    ...rows,
  ].join("\r\n");
const RUN_COLUMNS = "algorithm runstatus instance_id time repetition quality";

const FILES = {
  "description.txt": `scenario_id: tiny
algorithm_cutoff_time: 10
performance_measures: [time, quality]
performance_type: [runtime, solution_quality]
default_steps: [cheap]
feature_steps:
  cheap: {provides: [size]}
  dear: {provides: [depth], requires: [cheap]}
`,
  "algorithm_runs.arff": arff(
    RUN_COLUMNS,
    ...["a, ok, 'x, y', 1, 1, 0", "a,memout,'x, y',2,2,0", "a,ok,z,3,1,0"],
    ...["b,ok,z,11,1,0", "b,crash,'x, y',?,1,0"],
  ),
  "feature_values.arff": arff("depth instance_id repetition size", "?,'x, y',1,4", "5,'x, y',2,6", "9,z,1,?"),
  "feature_costs.arff": arff("instance_id repetition dear cheap", "'x, y',1,2,0.5", "z,1,?,0.25"),
  "feature_runstatus.arff": arff("instance_id repetition dear cheap", "'x, y',1,ok,ok", "z,1,timeout,ok"),
  "cv.arff": arff("instance_id repetition fold", "z,2,1", "'x, y',2,2", "'x, y',1,1", "z,1,2"),
};

test("reads columns by name, repetitions, statuses, missing values, steps, costs and folds", async () => {
  const { scenario, notes, defaultGroups } = await readAslib(folderWith(FILES));
  expect(scenario).toEqual({
    name: "tiny",
    cutoff: 10,
    solvers: ["a", "b"],
    instances: [
      { name: "x, y", fold: "1", runs: [[1, FAILED], [FAILED]] },
      { name: "z", fold: "2", runs: [[3], [FAILED]] },
    ],
    features: [
      { name: "depth", group: "dear", values: [5, Number.NaN] },
      { name: "size", group: "cheap", values: [5, Number.NaN] },
    ],
    featureGroups: [
      { name: "cheap", requires: [], seconds: [0.5, 0.25] },
      { name: "dear", requires: ["cheap"], seconds: [2, 0] },
    ],
  });
  expect(defaultGroups).toEqual(["cheap"]);
  expect(notes).toEqual(["no run succeeds of b"]);
});

test.each([
  ["algorithm_runs.arff", arff(RUN_COLUMNS, "a,ok,z,fast,1,0"), /runs\.arff:10: time is "fast", which is no number/],
  ["algorithm_runs.arff", arff(RUN_COLUMNS, "a,ok,z,1"), /runs\.arff:10: 4 values for 6 attributes/],
  ["algorithm_runs.arff", arff(RUN_COLUMNS, "a,ok,'z,1,1,0"), /runs\.arff:10: the quotes of value 3/],
  ["algorithm_runs.arff", arff(RUN_COLUMNS, "a,ok,z,1,1,0", "a,ok,z,2,1,0"), /:11: run 1 of a on z is listed twice/],
  ["feature_values.arff", arff("instance_id repetition size", "z,1,1"), /values\.arff: there is no attribute depth/],
  [
    "description.txt",
    "algorithm_cutoff_time: 0\nperformance_measures: [gap]\nperformance_type: [beauty]",
    /primary measure, gap, .* neither runtime nor solution_quality/,
  ],
  ["description.txt", "algorithm_cutoff_time: 0\nperformance_measures: [time]", /cutoff_time must be above 0/],
  ["description.txt", "a: 1\nb: [", /description\.txt:2: /],
])("a bad %s is refused with its place (%#)", async (name, text, message) => {
  await expect(readAslib(folderWith({ ...FILES, [name]: text }))).rejects.toThrow(message);
});

test("the cutoff can be lowered but not raised", async () => {
  const { scenario } = await readAslib(folderWith(FILES), 2);
  expect(scenario.instances.map(({ runs }) => runs[0][0])).toEqual([1, FAILED]);
  await expect(readAslib(folderWith(FILES), 20)).rejects.toThrow(/cut off at 10 s/);
});

test("any text and number survive an ARFF file", () => {
  const cell = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.constantFrom("?", "%", "{a}", " a\n"), fc.nat());
  fc.assert(
    fc.property(cell, cell, (first, second) => {
      const attributes = [first, second].map((name) => [String(name), "STRING"]);
      const { attributes: names, rows } = parseArff(formatArff("x", attributes, [[first, second]]), "x.arff");
      expect([names, rows[0].cells]).toEqual(Array(2).fill([String(first), String(second)]));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a written scenario reads back the same", async () => {
  const scenario = complementary({ size: 6, solvers: ["no", "it's 1e3"], costs: { signal: 1 / 3 } });
  scenario.instances = scenario.instances.map((instance, row) => ({ ...instance, fold: String(1 + (row % 2)) }));
  scenario.instances[0].name = "<script>=1+1, 'x'";
  scenario.features[1].values[2] = Number.NaN;
  scenario.featureGroups[1].requires = ["signal"];
  const folds = scenario.instances.map(({ fold }) => Number(fold));
  expect((await readAslib(folderWith(aslibFiles(scenario, folds)))).scenario).toEqual(scenario);
});

test.for([
  ["SAT11-HAND", "13360.7", "25589.3"],
  ["QBF-2011", "8337.1", "15330.2"],
  ["MAXSAT12-PMS", "3127.2", "4893.1"],
])("%s has its published virtual and single best", async ([name, ...published], context) => {
  needSharedData(context);
  const table = par10Table((await readAslib(sharedData("aslib", name))).scenario);
  expect([mean(virtualBest(table)), Math.min(...table.map(mean))].map((par10) => par10.toFixed(1))).toEqual(published);
});

const readChanged = (changes) =>
  readAslib(
    folderWith({
      ...FILES,
      ...Object.fromEntries(Object.entries(changes).map(([file, change]) => [file, change(FILES[file])])),
    }),
  );

test("steps that describe the solvers, solvers with no runs and a comma after @DATA are no obstacle", async () => {
  const { scenario, notes, defaultGroups } = await readChanged({
    "description.txt": (text) =>
      `${text.replace("[cheap]", "[cheap, code]")}algorithm_feature_steps:\n  code: {provides: [lines]}\nmetainfo_algorithms: {a: {}, b.1: {}}\n`,
    "feature_runstatus.arff": (text) => text.replace("@DATA", "@DATA,"),
  });
  expect([scenario.solvers, defaultGroups]).toEqual([["a", "b"], ["cheap"]]);
  expect(notes).toContainEqual(expect.stringMatching(/having no runs: b\.1$/));
});

test("a categorical feature becomes one feature for each value", async () => {
  const { scenario } = await readChanged({
    "feature_values.arff": (text) =>
      text
        .replace("size string", "size {big,small}")
        .replace("1,4", "1,big")
        .replace("2,6", "2,big")
        .replace("z,1,?", "z,1,small"),
  });
  expect(scenario.features.filter(({ group }) => group === "cheap")).toMatchObject([
    { name: "size=big", values: [1, 0] },
    { name: "size=small", values: [0, 1] },
  ]);
});

test("a quality counts whatever the status, is negated if it is to be maximised, and survives writing", async () => {
  const { scenario, notes } = await readChanged({
    "description.txt": (text) =>
      text
        .replace("time: 10", "time: 0\nmaximize: [true, false]")
        .replace("[time, quality]", "[quality, time]")
        .replace("[runtime, solution_quality]", "[solution_quality, runtime]"),
    "algorithm_runs.arff": () => arff(RUN_COLUMNS, "a,ok,z,1,1,30", "b,timeout,z,1,1,20", "c,crash,z,1,1,?"),
  });
  expect([scenario.goal, par10Table(scenario)]).toEqual([
    { kind: "quality", measure: "quality", isNegated: true },
    [[-30], [-20], [-20]],
  ]);
  expect(notes).toContainEqual(expect.stringContaining("without a value of quality (1)"));
  expect((await readAslib(folderWith(aslibFiles(scenario, [2])))).scenario).toEqual(scenario);
});

test("names stay text for a reader of either YAML 1.1 or 1.2", () => {
  const names = ["no", "on", "1_000", "1e3", "y", "null", "0o7", "1:30"];
  const scenario = complementary();
  const features = names.map((name) => ({ ...scenario.features[0], name }));
  for (const version of ["1.1", "1.2"]) {
    expect(parse(aslibFiles({ ...scenario, features })["description.txt"], { version }).features_deterministic).toEqual(
      names,
    );
  }
});
