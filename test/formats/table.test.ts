import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { measureTour, parseInstance, readInstance } from "../../src/index.js";
import { fileWith, TABLE_SAVINGS } from "../support/files.js";

const POINTS = "id,name,x,y\n7,Zürich,0.5,1.25\n8,Bern,3,4.5\n9,Genève,-2.75,6\n";
const MATRIX = ",A,B,C,D\nA,0,1.5,2,3\nB,1,0,4,5\nC,2,4,0,6.25\nD,3,5,6,0\n";
const axes = ({ geometry: { x, y } }) => [[...x], [...y]];

test("points keep their ids and names", async () => {
  const instance = await parseInstance(POINTS);
  expect(instance).toMatchObject({ ids: [7, 8, 9], names: ["Zürich", "Bern", "Genève"] });
  expect(axes(instance)).toEqual([
    [0.5, 3, -2.75],
    [1.25, 4.5, 6],
  ]);
});

test("a matrix keeps its direction and its labels", async () => {
  const instance = await parseInstance(MATRIX);
  expect([measureTour(instance, [..."ABCD"]), measureTour(instance, [..."DCBA"])]).toEqual([14.75, 14]);
});

test.each(Object.entries(TABLE_SAVINGS))("tables with %s read as the clean ones", async (_, save) => {
  for (const clean of [POINTS, MATRIX]) expect(await parseInstance(save(clean))).toEqual(await parseInstance(clean));
});

test.each([
  "1,2\n3,4\n5,7\n8,9\n",
  "1 2\n3 4\n5 7\n8 9\n",
  "Y,X\n2,1\n4,3\n7,5\n9,8\n",
  "1,1,2\n2,3,4\n3,5,7\n4,8,9\n",
  "a,1,2\nb,3,4\nc,5,7\nd,8,9\n",
  "[[1,2],[3,4],[5,7],[8,9]]",
  '{"points":[{"x":1,"y":2},{"x":3,"y":4},{"x":5,"y":7},{"y":9,"x":8}]}',
])("finds the same points in %j", async (text) => {
  expect(axes(await parseInstance(text))).toEqual([
    [1, 3, 5, 8],
    [2, 4, 7, 9],
  ]);
});

test("latitude and longitude give great-circle kilometres", async () => {
  const instance = await parseInstance("lon,lat\n0,0\n90,0\n0,90\n");
  expect(measureTour(instance, [1, 2, 3])).toBeCloseTo(1.5 * Math.PI * 6371.0088, 6);
});

test("gzip is known by its content, and refused when it is cut short", async () => {
  const zipped = gzipSync(POINTS);
  expect((await readInstance(fileWith(zipped))).ids).toEqual([7, 8, 9]);
  await expect(readInstance(fileWith(zipped.subarray(0, 30)))).rejects.toThrow(/gzip data is damaged/);
});

test("a file that unzips past the limit is refused", async () => {
  const member = gzipSync(Buffer.alloc(10_000_000, "1"));
  await expect(readInstance(fileWith(Buffer.concat(Array(60).fill(member))))).rejects.toThrow(/limit of 500 MB/);
});

test.each([
  ["x,y\n1,2\n3,four\n", /^bad:3: y is "four", which is no number/],
  ["x,y\n1,2\n3\n", /^bad:3: y is missing/],
  ["x,y\n1,5,2,5\n3,5,4,5\n", /^bad:2: .*decimal comma/],
  ["lat,lon\n10,20\n95,20\n", /^bad:3: the latitude 95/],
  ["id,x,y\n1,0,0\n1,2,2\n", /^bad:3: the id "1" is repeated/],
  ["5,1,2\n9,3,4\n2,5,7\n4,4,4\n", /--columns/],
  ["0,4\n4,0\n", /--as points or --as matrix/],
  ["x\ty\n1,234\t5\n2,345\t6\n", /^bad:2: .*--decimal/],
  ["0,1,2,3\n1,0,4,5\n2,4,0,6\n", /^bad:3: there are 3 rows for 4 columns/],
  [`${Array(7000).fill(1)}\n`, /^bad:1: .*limit/],
  ['[[1,2],\n[3,"x"]]', /^bad:2: .*no number/],
  ["[[1,2],\n[3,", /^bad:2: this is not valid JSON/],
  ["", /^bad: the file is empty/],
])("refuses, and says where and why (%#)", async (text, message) => {
  await expect(parseInstance(text, { name: "bad" })).rejects.toThrow(message);
});

test("the options settle what is ambiguous", async () => {
  expect((await parseInstance("0,4\n4,0\n", { as: "matrix" })).geometry.metric).toBe("EXPLICIT");
  expect((await parseInstance("5,1,2\n9,3,4\n", { columns: ["id", "x", "y"] })).ids).toEqual([5, 9]);
  expect(axes(await parseInstance("x\ty\n1,234\t5\n", { decimal: "point" }))).toEqual([[1234], [5]]);
  const czech = Buffer.from("name,x,y\nPlze\xf2,1,2\n", "latin1");
  expect((await parseInstance(czech, { encoding: "windows-1250" })).names).toEqual(["Plzeň"]);
});

test("a JSON instance can be a path, whose ends must be among its stops", async () => {
  const withPath = (path) =>
    parseInstance(
      JSON.stringify({
        points: [
          [0, 0],
          [1, 0],
          [2, 5],
        ],
        ids: ["a", "b", "c"],
        path,
      }),
    );
  expect((await withPath(true)).path).toEqual({});
  expect((await withPath({ start: "c", end: "a" })).path).toEqual({ start: 2, end: 0 });
  await expect(withPath({ start: "d" })).rejects.toThrow(/"d"/);
});
