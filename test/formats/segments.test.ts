import { expect, test } from "vitest";
import {
  formatTour,
  formatTsplib,
  fromSegments,
  measureTour,
  parseInstance,
  plotTour,
  solve,
  tourTable,
} from "../../src/index.js";
import { METRICS } from "../support/brute-force.js";
import { TABLE_SAVINGS } from "../support/files.js";
import { lines, solvedFile, solvedText, workbook } from "../support/reading.js";

const SEGMENTS = [
  [0, 0, 10, 0],
  [0, 1.5, 10, 1.5],
  [0, 4, 10, 4],
  [0, 5, 10, 5],
];
const TABLE = `x1,y1,x2,y2\n${lines(SEGMENTS)}`;

test("the travel between segments is their tour's length", async () => {
  expect(await solvedFile("segments.csv")).toMatchObject({
    length: expect.closeTo(387.6043, 4),
    status: "optimal",
    warnings: [],
  });
});

test.each([
  ...Object.entries(TABLE_SAVINGS).map(([name, save]) => [name, save(TABLE)]),
  ["other titles", TABLE.replace(/.*/, "Start X,Start Y,End X,End Y")],
  ["no header", lines(SEGMENTS), { as: "segments" }],
  ["named columns", lines(SEGMENTS.map(([x1, y1, x2, y2]) => [x1, x2, y1, y2])), { columns: ["x1", "x2", "y1", "y2"] }],
  ["a workbook", workbook({ Lines: [["x1", "y1", "x2", "y2"], ...SEGMENTS] })],
  ["JSON objects", JSON.stringify(SEGMENTS.map(([x1, y1, x2, y2]) => ({ x1, y1, x2, y2 })))],
  ["JSON pairs", JSON.stringify(SEGMENTS.map((ends) => [ends.slice(0, 2), ends.slice(2)]))],
  ["a JSON key", JSON.stringify({ segments: SEGMENTS })],
])("segments are read with %s", async (_, content, options) => {
  expect(await solvedText(content, options)).toMatchObject({ dimension: 4, length: 10, reversed: expect.any(Array) });
});

test("edges with coordinates, and a matrix of variables, are no segments", async () => {
  const edges = "from,to,x1,y1,x2,y2,cost\na,b,0,0,1,1,5\nb,c,1,1,2,0,6\nc,a,2,0,0,0,7\n";
  const matrix = ",x1,y1,x2,y2\nx1,0,1,2,3\ny1,1,0,4,5\nx2,2,4,0,6\ny2,3,5,6,0\n";
  expect([(await solvedText(edges)).length, (await solvedText(matrix)).length]).toEqual([18, 14]);
});

test("a damaged segment is refused by its line", async () => {
  await expect(parseInstance(TABLE.replace("10,4", ",4"), { name: "in" })).rejects.toThrow("in:4: x2 is missing");
});

test("every output says which segments are reversed", async () => {
  const [instance, tour] = [fromSegments(SEGMENTS), [0, 1, 2, 3]];
  expect(tourTable(instance, tour).slice(0, 3)).toEqual([
    ["order", "id", "x1", "y1", "x2", "y2", "reversed", "leg", "total"],
    [1, 0, 0, 0, 10, 0, "false", 5, 0],
    [2, 1, 0, 1.5, 10, 1.5, "true", 1.5, 1.5],
  ]);
  expect(JSON.parse(formatTour(instance, tour, "json")).reversed).toEqual([false, true, false, true]);
  const svg = plotTour(instance, tour);
  expect(svg).toMatch(/class="tour".* d="M0 400L800 400M800 280L0 280M/);
  expect(svg).toMatch(/class="travel" stroke-dasharray.* d="M800 400L800 280M0 280L0 80M/);
  expect((await solve(await parseInstance(formatTsplib(instance)))).length).toBe(40 + 10);
});

test.each(["manhattan", "chebyshev"])("%s distances are exact, in a table and after TSPLIB", async (metric) => {
  const instance = await parseInstance("x,y\n0.25,0\n3,4.5\n", { metric });
  const twice = 2 * METRICS[metric]([0.25, 0], [3, 4.5]);
  expect([instance, await parseInstance(formatTsplib(instance))].map((each) => measureTour(each, [1, 2]))).toEqual([
    twice,
    twice,
  ]);
  await expect(parseInstance("lat,lon\n50,1\n51,2\n", { metric })).rejects.toThrow(/needs x and y/);
  await expect(solvedFile("waypoints.gpx", { metric })).rejects.toThrow(/these are degrees/);
});
