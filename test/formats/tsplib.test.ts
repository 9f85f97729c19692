import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readOptima } from "../../src/formats/optima-file.js";
import {
  formatTsplib,
  fromMatrix,
  fromPoints,
  measureTour,
  parseInstance,
  readInstance,
  readTour,
} from "../../src/index.js";
import { distanceFunction } from "../../src/instances/distance.js";
import { SAVINGS, tsplibText } from "../support/files.js";
import { needSharedData, sharedData } from "../support/shared.js";

const ROWS = ["1 0 0", "2 30 0", "3 30 40.5", "4 -10 20"];
const CLEAN = tsplibText(ROWS);

describe("the published data", () => {
  test("every optimal tour measures its listed optimum", async (context) => {
    needSharedData(context);
    const optima = await readOptima(sharedData("tsplib/optima.txt"));
    const names = readdirSync(sharedData("tsplib")).flatMap((file) => /^(.*)\.opt\.tour$/.exec(file)?.[1] ?? []);
    expect(names).toHaveLength(32);
    for (const name of names) {
      const instance = await readInstance(sharedData(`tsplib/${name}.tsp`));
      const tour = await readTour(sharedData(`tsplib/${name}.opt.tour`), instance);
      expect([name, measureTour(instance, tour)]).toEqual([name, optima.get(name)]);
    }
  });

  test("the tour 1…n has the lengths of the specification", async (context) => {
    needSharedData(context);
    for (const [name, length] of Object.entries({ pcb442: 221440, gr666: 423710, att532: 309636 })) {
      const instance = await readInstance(sharedData(`tsplib/${name}.tsp`));
      expect(measureTour(instance, instance.ids)).toBe(length);
    }
  });
});

test.each([
  ["EUC_2D", "2.5 0", 3],
  ["CEIL_2D", "2.1 0", 3],
  ["MAN_2D", "3 4.4", 7],
  ["MAX_2D", "3 4.4", 4],
  ["ATT", "30 40", 16],
  ["EUC_3D", "2 3 6", 7],
  ["MAN_3D", "2 3 6", 11],
  ["MAX_3D", "2 3 6", 6],
])("%s puts %s at %d from the origin", async (type, point, distance) => {
  const { geometry } = await parseInstance(tsplibText([`1 ${point.replace(/[\d.]+/g, "0")}`, `2 ${point}`], { type }));
  expect(distanceFunction(geometry)(0, 1)).toBe(distance);
});

test.each([
  ["FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"],
  ["UPPER_ROW", "1 2 3 4 5 6"],
  ["LOWER_COL", "1 2 3 4 5 6"],
  ["LOWER_ROW", "1 2 4 3 5 6"],
  ["UPPER_COL", "1 2 4 3 5 6"],
  ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
])("reads a matrix as %s", async (format, weights) => {
  const text = `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\n`;
  expect([...(await parseInstance(text)).geometry.matrix]).toEqual([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0]);
});

test.each(
  Object.entries({
    ...SAVINGS,
    "lower case": (text) => text.toLowerCase(),
    "other spacing": (text) => text.replaceAll(" : ", ":").replaceAll(" ", " \t"),
    "no EOF": (text) => text.replace("EOF\n", ""),
  }),
)("a file with %s reads as the clean one", async (_, save) => {
  expect(await parseInstance(save(CLEAN))).toEqual(await parseInstance(CLEAN));
});

test("ids from 0 or out of order are kept", async () => {
  const { ids, geometry } = await parseInstance(tsplibText(["2 5 5", "0 70 0", "1 9 1"]));
  expect([ids, [...geometry.x]]).toEqual([
    [2, 0, 1],
    [5, 70, 9],
  ]);
});

test("points in the unit square are rounded, with a warning that names the way out", async () => {
  const text = tsplibText(["1 0 0", "2 0.3 0", "3 0.3 0.1"]);
  const warnings = [];
  const rounded = await parseInstance(text, { onWarning: (message) => warnings.push(message) });
  expect(measureTour(rounded, [1, 2, 3])).toBe(0);
  expect(warnings).toEqual([expect.stringContaining("--metric euclidean")]);
  expect(measureTour(await parseInstance(text, { metric: "euclidean" }), [1, 2, 3])).toBeCloseTo(
    0.4 + Math.sqrt(0.1),
    12,
  );
});

test.each([
  ["a truncated file", CLEAN.slice(0, CLEAN.indexOf("4 -10")), /^bad:\d+: .*3.*4/],
  ["too small a DIMENSION", tsplibText(ROWS, { dimension: 3 }), /^bad:9: .*DIMENSION/],
  ["a repeated id", CLEAN.replace("4 -10", "2 -10"), /^bad:9: the id "2" is repeated/],
  ["a cell that is no number", CLEAN.replace("40.5", "4o"), /^bad:8: .*"4o"/],
  ["a CVRP file", CLEAN.replace("TYPE : TSP", "TYPE : CVRP"), /^bad:2: .*CVRP/],
  ["too many cities", tsplibText(ROWS, { dimension: 2e9 }), /^bad:3: .*limit/],
  ["a fixed edge to nowhere", CLEAN.replace("EOF", "FIXED_EDGES_SECTION\n1 9\n-1"), /^bad:11: .*no city "9"/],
])("%s is refused with its line", async (_, text, message) => {
  await expect(parseInstance(text, { name: "bad" })).rejects.toThrow(message);
});

test("what is written reads back with no digit lost", async () => {
  const value = fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((number) => number + 0);
  const points = fc.array(fc.tuple(value, value), { minLength: 1 }).map((list) => fromPoints(list));
  const row = fc.array(value, { minLength: 3, maxLength: 3 });
  const matrices = fc.array(row, { minLength: 3, maxLength: 3 }).map((rows) => fromMatrix(rows));
  await fc.assert(
    fc.asyncProperty(fc.oneof(points, matrices), async (instance) => {
      expect((await parseInstance(formatTsplib(instance))).geometry).toEqual(instance.geometry);
    }),
    { seed: 1 },
  );
});
