import { expect, test } from "vitest";
import { zipTexts } from "../../src/core/text/zip.js";
import { parseAngle } from "../../src/formats/cells.js";
import { parseInstance } from "../../src/index.js";
import { lines, PLACES, SIX, solvedText, workbook, zipped } from "../support/reading.js";

const table = (header, row, delimiter) =>
  lines([...(header ? [[header]] : []), ...PLACES.map((place, at) => row(...place, at))], delimiter);
const minutes = (degrees) => `${Math.floor(degrees)}° ${(60 * (degrees % 1)).toFixed(4)}'`;
const comma = (number) => String(number).replace(".", ",");
const feature = ([name, lat, lon]) => ({
  type: "Feature",
  properties: { Name: name },
  geometry: { type: "Point", coordinates: [lon, lat, 35] },
});
const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Mine</name><Folder>${PLACES.map(
  ([name, lat, lon]) =>
    `<Placemark><name><![CDATA[${name}]]></name><Point><coordinates>\n ${lon},${lat}\n</coordinates></Point></Placemark>`,
).join("")}</Folder></Document></kml>`;

test.each(
  Object.entries({
    "titles with more words": table("stop_name,stop_lat,stop_lon,zip", (name, lat, lon) => [name, lat, lon, 10115]),
    "German titles": table("Ort;Längengrad;Breitengrad", (name, lat, lon) => [name, comma(lon), comma(lat)], ";"),
    "one cell": table("name,coordinates", (name, lat, lon) => [name, `"(${lat}, ${lon})"`]),
    "one cell, the longitude first": table("name;lng_lat", (name, lat, lon) => [name, `${lon} ${lat}`], ";"),
    "one cell with decimal commas": table(
      "name\tGPS",
      (name, lat, lon) => [name, `${comma(lat)}; ${comma(lon)}`],
      "\t",
    ),
    "well-known text": table("WKT,name,parcels", (name, lat, lon, at) => [`POINT (${lon} ${lat})`, name, at]),
    "degrees and minutes": table("name,lat,lon", (name, lat, lon) => [name, `N ${minutes(lat)}`, `E ${minutes(lon)}`]),
    "degrees and minutes with no header": table("", (name, lat, lon) => [name, `${minutes(lon)}E`, `${minutes(lat)}N`]),
    "degrees and minutes in one cell": table("name,where", (name, lat, lon) => [
      name,
      `${minutes(lat)}N ${minutes(lon)}E`,
    ]),
    "a list of features": JSON.stringify(PLACES.map(feature)),
    "a GPX route": `<gpx><rte>${PLACES.map(([name, lat, lon]) => `<rtept lon='${lon}' lat='${lat}'><name>${name}</name></rtept>`).join("")}</rte></gpx>`,
    "KML in folders": KML,
    KMZ: zipped({ "doc.kml": KML, "icon.png": "" }),
    "a workbook": workbook({
      Notes: [["none"]],
      Stops: [[], [undefined, "name", "lat", "lon"], ...PLACES.map((place) => [undefined, ...place])],
    }),
  }),
)("places as %s", async (_, content) => {
  const { length, names, warnings } = await solvedText(content);
  expect([length, names.toSorted().join(""), warnings]).toEqual([expect.closeTo(51.4217, 2), "ABCDEF", []]);
});

test.each([
  ["33°51′35.9″S", -33.85997],
  ["W 70 30.6", -70.51],
  ["-0° 30' 0''", -0.5],
  ["12:30:36E", 12.51],
  ["12d30m36s N", 12.51],
  ["48,8566° N", 48.8566],
  ["52°61'N", undefined],
  ["-52°N", undefined],
  ["52.5°30'N", undefined],
])("the angle %s is %s", (text, degrees) => {
  expect(parseAngle(text)?.degrees).toEqual(degrees && expect.closeTo(degrees, 4));
});

test.each([
  ["Name;Straße;PLZ;Pakete\nA;Weg 1;10115;3\nB;Weg 2;10117;1\nC;Weg 3;10119;2\n", /^in:1: there are no coordinates/],
  ["klant,straat,xyzzy,plugh\nA,Weg 1,1011,3\nB,Weg 2,1017,1\nC,Weg 3,1019,2\n", /^in:1: there are no coordinates/],
  ["name,postcode,weight\nA,10115,3.5\nB,10117,1.5\n", /^in:1: there are no coordinates/],
  ["lat,lon\n13°16'E,52°7'N\n", /^in:2: .*the other axis/],
  ['<gpx>\n<wpt lat="1" lon="2"/>\n<wpt lat="95" lon="2"/></gpx>', /^in:3: the latitude 95/],
  ['<gpx>\n<wpt lat="1" lon="2"/>\n', /^in.*not valid XML/],
  ['<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>', /recorded track/],
  [`<kml>${"<Folder>".repeat(5000)}`, /limit of 100 levels/],
  [`${'{"type":"GeometryCollection","geometries":['.repeat(5000)}${"]}".repeat(5000)}`, /limit of 100 levels/],
  ['{"type":"FeatureCollection","features":[\n{"type":"Feature","geometry":null}]}', /^in:2: .*no geometry/],
  [
    workbook({
      A: [
        ["x", "y"],
        [1, 2],
        [3, "four"],
      ],
    }),
    /^in:3: y is "four"/,
  ],
  [workbook({ Far: [[{ xml: '<c r="XFD1048576"><v>1</v></c>' }]] }), /limit of 40000000 cells/],
])("refuses, and says where and why (%#)", async (content, message) => {
  await expect(solvedText(content)).rejects.toThrow(message);
});

test.each([
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "\\.xls"],
  [Buffer.from("0000270a00000000", "hex"), "shapefile"],
  [Buffer.from("PAR1\x15\x04"), "Parquet"],
  [Buffer.from("%PDF-1.7"), "PDF"],
  [zipped({ mimetype: "", "content.xml": "" }), "OpenDocument"],
  [zipped({ "a.csv": "" }), "zip archive"],
  ['{"type":"Topology"}', "TopoJSON"],
  ['<?xml version="1.0"?><osm/>', "OpenStreetMap"],
  ["<!DOCTYPE html><html><p>1 2", "HTML"],
])("a format that is not read is named (%#)", async (content, name) => {
  await expect(solvedText(content)).rejects.toThrow(new RegExp(`^in: this is .*${name}.*, which is not read`));
});

test("an archive that would unpack past the limit is refused before it does", async () => {
  const spaces = " ".repeat(51_000_000);
  const archive = zipTexts(Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`${at}.kml`, spaces])));
  await expect(solvedText(archive)).rejects.toThrow(/limit of 500 MB/);
});

test("XML's own entities are never expanded", async () => {
  const text =
    '<?xml version="1.0"?><!DOCTYPE gpx SYSTEM "file:///none"><gpx><wpt lat="1" lon="2"><name>&big;&amp;</name></wpt></gpx>';
  expect((await parseInstance(text)).names).toEqual(["&big;&"]);
});

test("a workbook's durations are read, and its other sheets named", async () => {
  const book = workbook({ Times: SIX.map((row) => row.map((entry) => ({ days: entry / 1440 }))), Km: SIX });
  expect(await solvedText(book)).toMatchObject({
    length: 167 * 60,
    unit: "s",
    warnings: [expect.stringMatching(/--sheet .*"Km"/)],
  });
  expect(await solvedText(book, { sheet: "Km" })).toMatchObject({ length: 167, warnings: [] });
});

test.each([
  ["a mean", "name,x,y\nA,0,0\nB,6,0\nC,0,9\nAverage,2,3\n", 3, /:5: .*left out/],
  ["a total with no label", "id,x,y\n1,1,0\n2,6,0\n3,0,9\n,7,9\n", 3, /:5: .*left out/],
  ["a total of another column", "name,x,y,kg\nA,0,0,1\nB,6,0,1\nC,0,9,1\nSumme,,,3\n", 3, /:5: .*left out/],
  ["a petrol station", "name,x,y\nA,0,0\nB,6,0\nC,0,9\nTotal,5,5\n", 4, /:5: .*read as a stop/],
  ["unknown titles", "foo,bar\n0,0\n6,0\n0,9\n", 3, /:1: .*--columns/],
])("%s is warned of", async (_, text, dimension, warning) => {
  expect(await solvedText(text)).toMatchObject({ dimension, warnings: [expect.stringMatching(warning)] });
});

test.each(["0,0\n1,0\n0,1\n1,1\n", "V1,V2\n0,0\n6,0\n0,9\n4,4\n", '"x" "y"\n"1" 0 0\n"2" 6 0\n"3" 0 9\n"4" 4 4\n'])(
  "plain points get no warning (%#)",
  async (text) => {
    expect(await solvedText(text)).toMatchObject({ dimension: 4, warnings: [] });
  },
);
