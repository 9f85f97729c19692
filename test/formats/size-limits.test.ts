// Input past a limit is refused before it is parsed, which would take many times the memory of its text.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/index.js";
import { tspfolio } from "../support/cli.js";
import { fileWith } from "../support/files.js";

test.each([
  ["JSON points", "[", "[1,2],", "[1,2]]", /limit is 1000000 cities/],
  ["JSON objects", '{"stops":[', '{"x":1},', "{}]}", /limit is 1000000 cities/],
  ["a row of cells", "", "1,", "1", /:1: .*limit of 20000 cells/],
  ["a later row of quoted cells", "x,y\n1,2\n", '"1",', "1", /:3: .*limit of 20000 cells/],
  ["a row of words", "", "1 ", "1", /:1: .*limit of 20000 cells/],
  ["waypoints", "<gpx>", "<wpt/>", "</gpx>", /limit is 1000000 cities/],
])("too many %s are refused in a small heap", async (_, start, item, end, message) => {
  const middle = gzipSync(item.repeat(1_000_000));
  const file = fileWith(Buffer.concat([gzipSync(start), ...Array(10).fill(middle), gzipSync(end)]));
  const { exitCode, stderr } = await tspfolio(["solve", file], { env: { NODE_OPTIONS: "--max-old-space-size=200" } });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a list of edges may be longer than one of cities, and a quoted cell may have many commas", async () => {
  const edges = `[${'["a","b",1],'.repeat(1_000_001)}["b","c",1]]`;
  const shapes = `x,y,shape\n1,2,"${"1 1,".repeat(30_000)}"\n3,4,\n`;
  expect([(await parseInstance(edges)).dimension, (await parseInstance(shapes)).dimension]).toEqual([3, 2]);
});
