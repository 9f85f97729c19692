// Every column, key, sheet and option is used, or named as ignored.
import { expect, test, vi } from "vitest";
import { asPath, fromMatrix, fromPoints, parseInstance, solve } from "../../src/index.js";
import { tspfolio } from "../support/cli.js";
import { tsplibText } from "../support/files.js";
import { inputPath, lines, PLACES, SIX, solvedText, zipped } from "../support/reading.js";

const KIND = "ignored: .*another kind of problem";
const ENDS = "ignored; .*--start";
const json = (fields) => JSON.stringify({ matrix: SIX, ...fields });
const table = (titles, more, delimiter) =>
  lines([[titles], ...PLACES.map(([, lat, lon], at) => [lat, lon, ...more(at)])], delimiter);
const tsplib = (before, after = "") =>
  tsplibText(["1 0 0", "2 0 30", "3 40 0"]).replace("NODE_", `${before}\nNODE_`).replace("EOF", after);
const point = (properties, coordinates) => ({ type: "Feature", properties, geometry: { type: "Point", coordinates } });
const collection = (make, more) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: PLACES.map(([name, lat, lon]) => point(make(name), [lon, lat])),
    ...more,
  });

test.each([
  [json({ start: 2 }), `"start" is ${ENDS}`],
  [json({ depot: 3, endIndex: 1 }), `"depot" and "endIndex" are ${ENDS}`],
  [json({ roundtrip: false }), `"roundtrip" is ${ENDS}`],
  [json({ starts: [0, 1], ends: [2, 2] }), `"starts" and "ends" are ${ENDS}`],
  [json({ num_vehicles: 4, vehicleCapacities: [], demands: [], time_windows: [] }), `"time_windows" are ${KIND}`],
  [json({ scale: 10, forbidden: [], comment: "mine" }), 'keys "scale" and "forbidden" are ignored$'],
  [json({ path: { start: 1, via: 2 } }), '"via" is ignored'],
  [json({ durations: SIX }), '"durations" is ignored; --measure duration'],
  [JSON.stringify(PLACES.map(([, lat, lon]) => ({ lat, lon, timeWindow: [0, 9] }))), `"timeWindow" is ${KIND}`],
  [collection(() => ({ demand: 1 })), `"demand" is ${KIND}`],
  [table("lat,lon,tw_start,Due Date,Demand (kg),zip", () => [1, 2, 3, 4]), `"Demand \\(kg\\)" are ${KIND}`],
  [table("lat,lon,is_depot", (at) => [Number(at === 2)]), `"is_depot" is ${ENDS}`],
  [json({ options: { start: 1 } }), '"options" is ignored'],
  [`Vehicles: 3\n${table("lat,lon", () => [])}`, `"Vehicles" is ${KIND}`],
  [lines([["", ..."ABCDEF", "Demand"], ...SIX.map((row, at) => ["ABCDEF"[at], ...row, 5])]), `"Demand" is ${KIND}`],
  [lines([["", ..."ABCDEF"], ...SIX.map((row, at) => ["ABCDEF"[at], ...row]), ["Demand", ...SIX[1]]]), KIND],
  [tsplib("VEHICLES 3"), `"VEHICLES" is ${KIND}`],
  [tsplib("", "SCALE : 10"), '"SCALE" is ignored'],
])("what would change the problem is warned of (%#)", async (text, warning) => {
  expect((await solvedText(text)).warnings).toEqual([expect.stringMatching(new RegExp(warning))]);
});

test.each([
  [json({ num_vehicles: 1, depot: 0, comment: "mine" }), ["comment"]],
  [table("lat,lon,zip,", () => [10115, "a"]), ["zip", "column 4"]],
  [collection((name) => ({ name, colour: "red" })), ["colour"]],
  [tsplib("SALESMEN : 1\nBEST_KNOWN : 120"), ["BEST_KNOWN"]],
])("what is harmless is only named in the summary (%#)", async (text, ignored) => {
  expect(await solvedText(text)).toMatchObject({
    instance: { ignored },
    read: expect.stringContaining(`ignored: "${ignored[0]}"`),
    warnings: [],
  });
});

test.each([
  [lines(SIX), { measure: "duration", sheet: "A" }, /"--measure" and "--sheet" are ignored/],
  [tsplib(""), { columns: ["id", "y", "x"], oneWay: true, as: "points" }, /options "--columns" and "--one-way" are/],
  [lines(SIX), { oneway: true }, /"oneway" is ignored; the options are .*oneWay/],
])("an option that has no effect is named (%#)", async (text, options, warning) => {
  expect((await solvedText(text, options)).warnings).toEqual([expect.stringMatching(warning)]);
});

test("JSON's durations are taken when they are asked for", async () => {
  const text = json({ time_matrix: SIX.map((row) => row.map((entry) => 2 * entry)) });
  expect(await solvedText(text, { measure: "duration" })).toMatchObject({ length: 334, warnings: [] });
});

test.each([
  (options) => fromPoints([[0, 0]], options),
  (options) => fromMatrix(SIX, options),
  (options) => asPath(fromMatrix(SIX), options),
])("a function's unknown options are warned of, on the console if no one listens (%#)", async (make) => {
  const [onWarning, console] = [vi.fn(), vi.spyOn(globalThis.console, "warn").mockImplementation(() => {})];
  make({ timeWindows: [], colour: 1, other: undefined, onWarning });
  expect(onWarning.mock.calls.flat()).toEqual([
    expect.stringMatching(KIND),
    expect.stringMatching(/^the option "colour"/),
  ]);
  expect((await solve(make({ depot: 0 }))).read).toMatch(/ignored: "depot"$/);
  expect(console.mock.calls).toEqual([[expect.stringMatching(ENDS)]]);
  console.mockRestore();
});

test("the command line warns on standard error", async () => {
  const { stdout, stderr } = await tspfolio(["solve", inputPath("mtsp.tsp"), "--json"]);
  expect([JSON.parse(stdout).length, stderr]).toEqual([
    40,
    expect.stringMatching(/^warning: .*SALESMEN.*\nwarning: .*SCALE/),
  ]);
});

test.each([
  [tsplib("", "TIME_WINDOW_SECTION\n1 0 9"), /:10: "TIME_WINDOW_SECTION".*another kind of problem/],
  ['{"model":{"shipments":[],"vehicles":[]}}', /request for vehicle routing/],
  ['{"pionts":[[1,2]]}', /but found "pionts"/],
  ["0.1 0.2 0.3 0.4 output 1 2 1\n0.1 0.2 0.3 0.5 output 1 2 1\n", /neural solvers, with an instance on each line/],
  ["graph [\n  node [\n    id 0\n", /a graph in GML/],
  ["c roads\np sp 2 1\na 1 2 5\n", /a graph of DIMACS/],
  ["0 1 {}\n1 2 {}\n", /:1: this edge of networkx has no weight/],
  ["4 6\n1 2 5\n2 3 5\n3 4 5\n4 1 5\n", /:1: this line counts 6 edges, but 4 follow/],
  ["5 4\n1 2 5\n2 3 5\n3 4 5\n4 1 5\n", /:1: this line counts 5 cities, but 4 have an edge/],
  ["name,lon,foo,bar\nA,1.5,2.5,3.5\n", /--columns name,lon,lat,-$/],
])("a refusal names the true cause (%#)", async (text, message) => {
  await expect(solvedText(text)).rejects.toThrow(message);
});

test.each([
  ["the only column of text", table("lat,lon,Haltestelle,kind", (at) => [PLACES[at][0], "bus"])],
  [
    "a customer, before towns that repeat",
    table("lat,lon,city,Shop Name,street", (at) => ["Berlin", PLACES[at][0], `Weg ${at}`]),
  ],
  ["the only key of text", JSON.stringify(PLACES.map(([who, lat, lon]) => ({ who, lat, lon })))],
  ["the only property of text", collection((NAAM_1) => ({ NAAM_1, fid: 1 }))],
])("names come from %s", async (_, text) => {
  expect((await parseInstance(text)).names.join("")).toBe("ABCDEF");
});

test("names that are found by a guess leave the stops their numbers", async () => {
  expect((await parseInstance(table("lat,lon,foo", (at) => [PLACES[at][0]]))).ids).toEqual([1, 2, 3, 4, 5, 6]);
});

test.each([
  "Node ID X COORD Y COORD Zip Code",
  "Stop Ref  X  Y  Max Speed",
  "Well Ref X Y Depth",
  "# CUST NO. X Y ZIP",
  "Point No\tX (m)  Y (m)  Zip Code",
])("the titles %j stand over their columns", async (titles) => {
  const { geometry } = await parseInstance(`${titles}\n1 100 200 7\n2 300 500 8\n3 900 400 9\n`);
  expect([...geometry.x, ...geometry.y]).toEqual([100, 300, 900, 200, 500, 400]);
});

test("titles that cannot be told apart are warned of, and an empty last column shifts none", async () => {
  expect((await solvedText("foo bar x y baz qux\n1 100 200 7 1\n2 300 500 8 1\n")).warnings).toEqual([
    expect.stringMatching(/6 words for 5 columns/),
  ]);
  expect([...(await parseInstance("id name x y notes\n1 a 100 200\n2 b 300 500\n")).geometry.x]).toEqual([100, 300]);
});

const crs = (name) => ({ crs: { type: "name", properties: { name } } });

test.each([
  "EPSG:4258",
  "urn:ogc:def:crs:EPSG::7844",
  "EPSG:6668",
  "EPSG:9057",
  "EPSG:3824",
  "ESRI:104199",
  "OGC:CRS83",
])("GeoJSON in %s has degrees", async (name) => {
  expect(await solvedText(collection(() => ({}), crs(name)))).toMatchObject({
    length: expect.closeTo(51.4217, 3),
    warnings: [],
  });
});

test.each(["EPSG:3857", "urn:ogc:def:crs:EPSG::4647", "EPSG:6339", "EPSG:25832"])(
  "GeoJSON in %s is flat",
  async (name) => {
    const features = [0, 300].map((east) => point({}, [500_000 + east, 5_000_000]));
    expect(await solvedText(JSON.stringify({ type: "FeatureCollection", features, ...crs(name) }))).toMatchObject({
      length: 600,
      warnings: [],
    });
  },
);

test("a KMZ says which links it cannot follow, and which documents no link leads to", async () => {
  const kml = (places, ...links) =>
    `<kml>${places.map(([, lat, lon]) => `<Placemark><name>&#x1F600;</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`).join("")}${links.map((href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`).join("")}</kml>`;
  const archive = zipped({
    "files/a.kml": kml(PLACES.slice(0, 2), "../b c.kml", "../doc.kml"),
    "b c.kml": kml(PLACES.slice(2, 4)),
    "doc.kml": kml([], "./files/a.kml", "gone.kml"),
    "extra.kml": kml(PLACES.slice(4)),
    "__MACOSX/._doc.kml": "\0",
  });
  expect(await solvedText(archive)).toMatchObject({
    length: expect.closeTo(51.4217, 3),
    names: Array(6).fill("😀"),
    warnings: [expect.stringMatching(/"extra.kml" are read too/), expect.stringMatching(/link "gone.kml" is ignored/)],
  });
});
