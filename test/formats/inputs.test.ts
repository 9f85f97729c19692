// Files as people have them. The right values come from brute force.
import { expect, test } from "vitest";
import { asPath, loadData, readInstance, readTour, solve } from "../../src/index.js";
import { fileWith } from "../support/files.js";
import { inputPath, solvedFile } from "../support/reading.js";

const each = (names, ...rest) => names.split(" ").map((name) => [name, ...rest]);

test.each([
  ...each("diag-inf.csv diag-blank.csv diag-dash.csv r-mat.csv pd-mat-noindex.csv count-first-mat.txt", 167),
  ...each("upper-blank.csv lower-ragged.txt edges-header.csv edges-pgr.csv", 167),
  ...each("forbidden-inf.csv forbidden-blank.csv null.json dblmax.csv", 167),
  ...each("pd-pts.csv count-first-pts.txt", 165.8043),
  ...each("gps-one-cell-demand.csv points.geojson waypoints.gpx places.kml gps-dms.csv", 51.4217),
  ["diag-inf-ties.csv", 17],
  ["hms.csv", 2 * 3600 + 47 * 60],
  ["matrix-header-case.csv", 143],
  ["osrm-table.json", 1814],
  ["google-matrix.json", 1471],
  ...each("linked.kmz gdal.kmz chart-second.xlsx", 27.4),
  ...each("routes-ok.json routes-no-condition.json routes-int-enum.json routes-snake.json geoapify.json", 4000),
  ["networkx.edgelist", 815],
  ["starts-ends.json", 2203],
  ["crs-6318.geojson", 36.728],
  ["name-address-triangle.csv", 29],
  ["code-name-matrix.csv", 1655],
  ["counts-then-edges.txt", 352],
  ["km-in-cells.csv", 1110],
  ["notes-sheet-first.xlsx", 1570.4153],
  ["misspelt-latitude-zh.csv", 3636.1509],
  ["one-line-output.txt", 1.864],
])("%s gives %d, with no warning", async (name, length) => {
  expect(await solvedFile(name)).toMatchObject({ length: expect.closeTo(length, 3), warnings: [] });
});

test.each([
  ["edges-km-min.csv", 167, /:1: .*"km".*--columns from,to,-,cost/],
  ["pd-pts-noindex.csv", 251.322, /:1: .*--header/],
  ["total-row.csv", 10012.775, /:8: .*total/],
  ["upper-zero-filled.csv", 167, /upper triangle; --one-way/],
  ["gps-no-header.csv", 0.608, /--metric great-circle/],
  ["decimal-as-geo.tsp", 571, /:6: .*decimal degrees/],
  ["gis-xy-degrees.csv", 34.657, /look like degrees.*--metric great-circle/],
  ["od-costs.csv", 11967.9, /taken from "total_cost"/],
  ["garmin.gpx", 0, /leaves out 3 route points/],
  ["osrm-negative.json", 3000, /negative distance for 1 leg/],
  ["matrix-then-windows.txt", 120, /:8: .*time windows.*another kind of problem/],
  ["no-tour-1e30.csv", 1e30, /no tour exists without a forbidden leg; this one goes from "\d" to "\d"/],
])("%s gives %d, with a warning", async (name, length, warning) => {
  expect(await solvedFile(name)).toMatchObject({
    length: expect.closeTo(length, 2),
    warnings: [expect.stringMatching(warning)],
  });
});

test.each([
  ["pd-pts-noindex.csv", { header: true }, 165.8043],
  ["gps-no-header.csv", { columns: ["name", "lat", "lon"] }, 45.5525],
  ["lon-first.csv", { columns: ["name", "lon", "lat"] }, 1943.581],
  ["gis-xy-degrees.csv", { columns: ["lon", "lat", "id", "name"] }, 2414.725],
  ["graphhopper.json", { measure: "duration" }, 240],
  ["routes-node-client.json", { measure: "duration" }, 400],
  ["routes-static.json", { measure: "duration" }, 400],
  ["upper-zero-filled.csv", { oneWay: true }, 28],
  ["edges-km-min.csv", { measure: "distance" }, 167],
])("an option settles %s", async (name, options, length) => {
  expect(await solvedFile(name, options)).toMatchObject({ length: expect.closeTo(length, 3), warnings: [] });
});

test.each([
  ["gps-dms.csv", "6 stops, columns lat and lon, great-circle km"],
  ["gps-one-cell-demand.csv", '6 stops, column location, great-circle km; ignored: "parcels" and "minutes"'],
  ["forbidden-inf.csv", "6 stops, a matrix, symmetric, 3 legs forbidden"],
  ["edges-km-min.csv", '6 stops, 15 two-way edges by column km, symmetric, in km; ignored: "minutes"'],
  ["osrm-table.json", "6 stops, OSRM's durations, asymmetric, in s"],
  ["six.tsp", "6 stops, TSPLIB's EUC_2D distances"],
])("the solution of %s says what was read", async (name, read) => {
  expect((await solvedFile(name)).read).toBe(read);
});

test.each([
  ["error-cell-matrix.xlsx", /:3: the cell D3 holds the error #VALUE!/],
  ["formula-uncached.xlsx", /:2: the cell C2 is a formula with no value/],
  ["na-row-noname.xlsx", /:4: the cell A4 holds the error #N\/A/],
  ["routes-stream-error.json", /the error "Deadline exceeded"/],
  ...each("routes-other.json osrm-near-permuted.json", /other origins than destinations/),
  ["vroom-request.json", /VROOM request for vehicle routing/],
])("%s is refused by its cause", async (name, message) => {
  await expect(solvedFile(name)).rejects.toThrow(message);
});

test.each([
  [
    "two-word-titles.txt",
    {},
    214.2729,
    [/"VEHICLE" and "CAPACITY"/, /"DEMAND", "READY TIME".* another kind of problem/],
  ],
  ["mtsp.tsp", {}, 40, [/"SALESMEN" is ignored.* another kind of problem/, /"SCALE" is ignored/]],
  ["lon-first.csv", { metric: "great-circle" }, 2293.627, [/column 2 is taken for the latitude/]],
  ["gis-xy-degrees.csv", { metric: "great-circle" }, 2414.725, [/column Y is taken for the latitude/]],
])("%s says what was ignored or guessed", async (name, options, length, warnings) => {
  expect(await solvedFile(name, options)).toMatchObject({
    length: expect.closeTo(length, 3),
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
});

test.each([
  ["emoji.xlsx", { names: ["A 😀_x", "B b", "C & <c>"] }],
  ["customers.csv", { names: expect.arrayContaining(["Shop 11"]), ignored: ["address", "priority", "notes"] }],
  ["geoapify.json", { unit: "m" }],
  ["km-in-cells.csv", { unit: "km" }],
])("%s keeps its names and its unit", async (name, expected) => {
  expect(await readInstance(inputPath(name))).toMatchObject(expected);
});

test("addresses are refused, having no coordinates", async () => {
  await expect(solvedFile("addresses.csv")).rejects.toThrow(/addresses\.csv:1: there are no coordinates/);
});

test("a round trip is listed from its depot, and a mistyped depot gets a suggestion", async () => {
  const instance = await readInstance(inputPath("depot.csv"));
  const { tour, length } = await solve(asPath(instance, { start: "Depot", end: "Depot" }));
  expect([tour[0], tour.length, length]).toEqual(["Depot", 6, expect.closeTo(165.8043, 3)]);
  for (const start of ["Depto", "depot", "Dep"])
    expect(() => asPath(instance, { start })).toThrow(/did you mean "Depot"\?/);
  expect(() => asPath(instance, { start: "Paris" })).toThrow(/no city "Paris"$/);
});

test("Concorde's solution file is a tour", async () => {
  const instance = await readInstance(inputPath("six.tsp"));
  const initialTour = await readTour(inputPath("concorde.sol"), instance);
  expect([initialTour, (await solve(instance, { initialTour })).length]).toEqual([[1, 4, 2, 6, 3, 5], 167]);
});

test.each(["runs-inf.csv", "runs-empty-cell.csv"])(
  "the success with no time in %s is reported, and fails",
  async (name) => {
    const features = fileWith("instance,size\nalpha,1\nbravo,2\n");
    const { scenario, notes } = await loadData({ runs: inputPath(name), features, cutoff: 60 });
    expect(scenario.instances[0].runs[0]).toEqual([Number.POSITIVE_INFINITY]);
    expect(notes).toContainEqual(expect.stringMatching(/:2: .*counts as a failure/));
  },
);
