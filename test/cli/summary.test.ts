import { readFileSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { formatLength } from "../../src/instances/describe.js";
import { whyMissing } from "../../src/running/programs/locate.js";
import { projectPath, tspfolio, tspfolioJson } from "../support/cli.js";
import { fileWith, generatedFile } from "../support/files.js";
import { inputPath, PLACES, workbook, zipped } from "../support/reading.js";

/** The lines that a solve leaves on a terminal. */
async function onTerminal(context, file) {
  if (process.platform !== "linux" || whyMissing("script")) context.skip("needs util-linux's script on the PATH");
  const env = { NODE: process.execPath, PROGRAM: projectPath("dist/bin/tspfolio.js"), FILE: file, TERM: "dumb" };
  const { stdout } = await execa("script", ["-qec", '"$NODE" "$PROGRAM" solve "$FILE"', "/dev/null"], {
    env,
    stdin: "ignore",
  });
  return stdout.trim().split(/\r?\n/);
}

test("on a terminal a long tour is cut, and the summary comes last, in the instance's unit", async (context) => {
  const long = await onTerminal(context, generatedFile("uniform-200-1"));
  expect(long[0]).toMatch(/^tour +(\d+ ){20}…( \d+){20}$/);
  expect(long.at(-1)).toMatch(/^time /);
  expect(await onTerminal(context, inputPath("hms.csv"))).toContain("length    2 h 47 min");
  expect(await onTerminal(context, inputPath("places.kml"))).toContain("length    51.4217 km");
});

test("a pipe gets every digit, and the whole tour last", async () => {
  const lines = (await tspfolio(["solve", inputPath("places.kml")])).stdout.split("\n");
  expect(lines).toContain("length    51.4217196099");
  expect(lines.at(-1)).toMatch(/^tour {6}A( → [B-F]){5}$/);
});

test("a tour with a forbidden leg is not called optimal", async () => {
  const { stdout, stderr } = await tspfolio(["solve", inputPath("no-tour-1e30.csv")]);
  expect(stdout).toMatch(/^status +no allowed tour \(none exists/m);
  expect(stderr).toMatch(/^warning: no tour exists without a forbidden leg/);
});

test("names cannot fake or garble a line", async () => {
  const names = ["A\nstatus    optimal", "\u001b[2JB", "\u202eC\u2028", "D\r\u009b1m"];
  const file = fileWith(
    JSON.stringify({ name: names.join(""), points: names.map((name, at) => ({ name, x: at, y: at % 2 })) }),
  );
  const [plain, json, refusal] = await Promise.all(
    [[], ["--json"], ["--start", "\u202eCC"]].map((flags) => tspfolio(["solve", file, ...flags])),
  );
  expect(plain.stdout.match(/^status/gm)).toHaveLength(1);
  for (const text of [plain.stdout, json.stdout, refusal.stderr])
    expect(text.replaceAll("\n", "")).toMatch(/^[ -~→\ufffd]+$/);
  expect(JSON.parse(json.stdout).names.sort()).toEqual(names.sort());
});

test.each([
  [7038959, undefined, "7038959"],
  [165.80433873, undefined, "165.804"],
  [1234567.89, "m", "1234568 m"],
  [0.000012345678, undefined, "0.0000123457"],
  [1814, "s", "30 min 14 s"],
  [90.5, "min", "1 h 30 min 30 s"],
  [42.5, "s", "42.5 s"],
])("%d %s is shown as %s", (length, unit, text) => {
  expect(formatLength(length, unit)).toBe(text);
});

test.each([
  ["a workbook", workbook({ Stops: [["name", "lat", "lon"], ...PLACES] })],
  ["an archive", zipped({ "doc.kml": readFileSync(inputPath("places.kml"), "utf8") })],
  ["quoted cells", ["name,lat,lon", ...PLACES.map(([name, ...place]) => `"${name}, Ltd",${place}`)].join("\n")],
])("the program finds the library that it loads for %s", async (_, content) => {
  expect((await tspfolioJson(["solve", fileWith(content)])).length).toBeCloseTo(51.4217, 2);
});
