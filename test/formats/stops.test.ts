// A sheet of stops joined to a matrix, and its further columns on their way to the written tour.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import {
  formatTour,
  fromMatrix,
  parseInstance,
  plotTour,
  readInstance,
  readTour,
  solve,
  tourTable,
  withoutStops,
  withStops,
  writeTour,
} from "../../src/index.js";
import { temporaryFolder, tspfolioJson } from "../support/cli.js";
import { csvRows, fileWith, TABLE_SAVINGS } from "../support/files.js";
import { inputPath, lines, PLACES, SIX, solvedText, workbook } from "../support/reading.js";

const LETTERS = [..."ABCDEF"];
const LABELLED = fromMatrix(SIX, { names: LETTERS });
const BARE = fromMatrix(SIX);
const SHUFFLED = [3, 0, 5, 1, 4, 2];
const ROWS = PLACES.map(([letter, lat, lon]) => [letter, `Shop ${letter}`, lat, lon]);
const sheet = (header, rows = SHUFFLED.map((row) => ROWS[row])) => `${header}\n${lines(rows)}`;

async function joined(instance, stops, options) {
  const warnings = [];
  const result = await withStops(instance, stops, { name: "in", onWarning: (text) => warnings.push(text), ...options });
  return { ...result, lat: result.locations && [...result.locations.lat], warnings };
}

const WHOLE = { names: ROWS.map((row) => row[1]), lat: ROWS.map((row) => row[2]), warnings: [] };

test.each([
  ["id", LABELLED, sheet("id,name,lat,lon"), LETTERS],
  [
    "name",
    fromMatrix(SIX, { names: WHOLE.names.map((name) => name.toUpperCase()) }),
    sheet("id,name,lat,lon"),
    LETTERS,
  ],
  ['"code"', LABELLED, sheet("code,name,lat,lon"), LETTERS],
  ["position", BARE, sheet("id,name,lat,lon", ROWS), LETTERS],
  ["position", BARE, sheet("code,name,lat,lon", ROWS), WHOLE.names],
  ["id", LABELLED, SHUFFLED.map((row) => ROWS[row]).map(([id, name, lat, lng]) => ({ id, name, lat, lng })), LETTERS],
  [
    "id",
    LABELLED,
    workbook({ Notes: [["Week 3"]], Stops: [["id", "name", "lat", "lon"], ...ROWS.toReversed()] }),
    LETTERS,
  ],
])("stops are joined by %s (%#)", async (by, instance, stops, ids) => {
  expect(await joined(instance, stops)).toMatchObject({
    ...WHOLE,
    ids,
    joined: expect.stringContaining(`joined by ${by} to `),
  });
});

test.each(Object.entries(TABLE_SAVINGS))("a sheet with %s is joined", async (_, save) => {
  expect(await joined(LABELLED, save(sheet("id,name,lat,lon")))).toMatchObject(WHOLE);
  const bare = await joined(LABELLED, save(sheet("id,name,floor,parcels")));
  expect([bare.names, bare.lat, bare.display]).toEqual([WHOLE.names, undefined, undefined]);
});

const OSRM = JSON.stringify({
  code: "Ok",
  distances: SIX,
  sources: PLACES.map(([, lat, lon]) => ({ location: [lon, lat] })),
  destinations: PLACES.map(([, lat, lon]) => ({ location: [lon, lat] })),
});

test.each([
  [LABELLED, sheet("id,name,lat,lon", [...ROWS, ["G", "Shop G", 52, 13]]), /no stop for 1 row.*"Shop G"/],
  [LABELLED, `name\n${lines(ROWS.map((row) => [row[1]]))}`, /no row for "A", .* taken in their order/],
  [BARE, `id,name\n${lines(SHUFFLED.map((row) => [row + 1, LETTERS[row]]))}`, /sort the sheet by id/],
  [OSRM, sheet("id,name,lat,lon"), /more than 1 km from here/],
  [LABELLED, sheet("id,name,demand,floor"), /"demand" is ignored: time windows/],
])("a doubtful join warns (%#)", async (instance, stops, warning) => {
  const { warnings } = await joined(instance === OSRM ? await parseInstance(OSRM) : instance, stops);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [LABELLED, sheet("id,name,lat,lon", ROWS.slice(1)), /^in: there is no row for "A"$/],
  [LABELLED, sheet("id,name,lat,lon").replace("\nB,", "\nZ,"), /^in: there is no row for "B"$/],
  [LABELLED, sheet("id,name,lat,lon").replace("\nB,", "\nA,"), /^in:5: the id "A" is repeated/],
  [LABELLED, sheet("name,note,lat,lon", [...ROWS, ROWS[2]]), /^in:8: "C" is in more than one row/],
  [LABELLED, sheet("id,name,lat,lon").replace("52.126", "152"), /^in:3: the latitude 152 .* header/],
  [BARE, sheet("id,name,lat,lon", ROWS.slice(1)), /5 rows for 6 stops/],
  [LABELLED, lines([["", ...LETTERS], ...SIX.map((row, at) => [LETTERS[at], ...row])]), /this is a matrix/],
])("a sheet that does not fit is refused (%#)", async (instance, stops, message) => {
  await expect(joined(instance, stops)).rejects.toThrow(message);
});

test("JSON may hold both a matrix and its points", async () => {
  const points = PLACES.map(([name, lat, lon], at) => ({ name, lat, lon, priority: at % 2 }));
  const instance = await parseInstance(JSON.stringify({ matrix: SIX, points }));
  const { length, read, tour, names } = await solve(instance);
  expect([length, read, names.toSorted()]).toEqual([
    167,
    expect.stringMatching(/position to the key "points"$/),
    LETTERS,
  ]);
  expect(formatTour(instance, tour, "gpx")).toContain('<wpt lat="52.126" lon="13.2681"><name>A</name>');
  expect((await solve(instance, { orderBy: "priority" })).tour.slice(0, 3).sort()).toEqual([1, 3, 5]);
  const warnings = [];
  await parseInstance(JSON.stringify({ matrix: SIX, points: points.slice(1) }), {
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(/"points" is ignored, since .*5 rows for 6 stops/)]);
  const pairs = { matrix: SIX, points: PLACES.map((place) => place.slice(1)) };
  expect((await solvedText(JSON.stringify(pairs))).warnings).toEqual([expect.stringMatching(/look like degrees/)]);
  expect((await parseInstance(JSON.stringify({ ...pairs, metric: "great-circle" }))).locations.lat[0]).toBe(52.126);
});

test("a plot says when its positions are invented", async () => {
  expect(plotTour(LABELLED, LETTERS)).toMatch(/positions are invented/);
  expect(plotTour(await withStops(LABELLED, sheet("id,name,lat,lon")), LETTERS)).not.toMatch(/invented/);
});

async function written(instance, name) {
  const path = join(temporaryFolder(), name);
  writeTour(path, instance, instance.ids);
  return name.endsWith("csv") ? csvRows(path) : (await readWorkbook(path))[0].data;
}

test("the further columns of CSV come through as they were", async () => {
  const text = 'name,x,y,zip,price,total,note\nA,0,0,01234,-1.50,7,"two\nlines"\nB,3,4,56789,2,,=1+1\nC,9,9,1,1,1,\n';
  const instance = withoutStops(await parseInstance(text), ["C"]);
  expect(await written(instance, "out.csv")).toMatchObject([
    { leg: "5", total: "0", zip: "01234", price: "-1.50", "total (2)": "7", note: "two\nlines" },
    { leg: "5", total: "5", zip: "56789", price: "2", "total (2)": "", note: "'=1+1" },
  ]);
  expect((await written(instance, "out.xlsx")).slice(1).map((row) => row.slice(-4))).toEqual([
    ["01234", -1.5, 7, "two\nlines"],
    ["56789", 2, null, "=1+1"],
  ]);
});

test("the further columns of a workbook keep their types", async () => {
  const row = (name, x) => [name, x, 1, "42", 42, { xml: '<c t="b"><v>1</v></c>' }, { days: 0.5 }, "a  b"];
  const instance = await parseInstance(
    workbook({ Stops: [["name", "x", "y", "code", "count", "paid", "slot", "note"], row("A", 0), row("B", 5)] }),
  );
  expect((await written(instance, "out.xlsx"))[1].slice(-5)).toEqual([
    "42",
    42,
    true,
    new Date(Date.UTC(1899, 11, 30, 12)),
    "a  b",
  ]);
  expect(tourTable(instance, instance.ids)[1].slice(-5)).toEqual(["42", 42, "true", "12:00:00", "a  b"]);
});

test("the command joins, orders, writes and verifies a round", async () => {
  const cwd = temporaryFolder();
  const route = [
    "--stops",
    inputPath("customers.csv"),
    "--start",
    "Depot",
    "--end",
    "Warehouse",
    "--order-by",
    "priority",
  ];
  const outputs = ["--tour", "route.csv", "--tour", "route.geojson", "--certificate", "proof.json"];
  const solution = await tspfolioJson(["solve", inputPath("one-way-path.csv"), ...route, ...outputs], { cwd });
  expect(solution).toMatchObject({ length: 13180, status: "optimal", read: expect.stringMatching(/joined by id/) });
  const rows = csvRows(join(cwd, "route.csv"));
  expect(rows.map(({ priority }) => priority).join("")).toBe("111222222222222");
  expect(Number(rows.at(-1).total) + Number(rows[0].leg)).toBe(13180);
  const [, first] = JSON.parse(readFileSync(join(cwd, "route.geojson"), "utf8")).features;
  expect([first.properties.name, first.geometry.coordinates]).toEqual(["Warehouse", [5.11802, 52.03095]]);
  const verified = await tspfolioJson(["verify", inputPath("one-way-path.csv"), "proof.json", ...route], { cwd });
  expect(verified).toMatchObject({ optimal: true, tour: solution.tour });
});

test.each([
  ["names", "Customer,x,y\nAnn,0,0\nBob,5,1\nCy,2,7\nDi,9,9\n", ["csv", "json", "xlsx"]],
  ["places", "x,y\n0,0\n5,1\n2,7\n9,9\n", ["csv"]],
])("after a row is deleted, an earlier tour's stops are known by their %s", async (_, text, formats) => {
  const [before, after] = await Promise.all(
    [text, text.replace(/\n.*5,1/, "")].map((each) => readInstance(fileWith(each))),
  );
  for (const format of formats) {
    const path = join(temporaryFolder(), `route.${format}`);
    writeTour(path, before, [3, 2, 4, 1]);
    expect(await readTour(path, after, { partial: true })).toEqual([2, expect.stringMatching(/stop 2/), 3, 1]);
  }
});

test("a TSPLIB tour of named stops is refused once their rows have changed", async () => {
  const path = join(temporaryFolder(), "route.tour");
  writeTour(path, LABELLED, LETTERS);
  await expect(readTour(path, withoutStops(LABELLED, ["B"]), { partial: true })).rejects.toThrow(/rows have changed/);
});
