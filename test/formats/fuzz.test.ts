import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { InputError, measureTour, parseInstance } from "../../src/index.js";
import { tsplibText } from "../support/files.js";
import { inputPath, lines, workbook } from "../support/reading.js";
import { REPLIES } from "../support/replies.js";

const POINTS = [
  [11, 25],
  [37, 42],
  [58, 16],
  [73, 94],
  [29, 68],
  [85, 31],
];
const DISTANCES = POINTS.map((_, a) => POINTS.map((_, b) => (a === b ? 0 : 10 + 7 * a + b)));
const SAMPLES = {
  tsplib: tsplibText(POINTS.map((point, at) => [at + 1, ...point].join(" "))),
  atsp: `TYPE : ATSP\nDIMENSION : 6\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n${lines(DISTANCES, " ")}`,
  csv: `x,y\n${lines(POINTS, ",")}`,
  headless: lines(POINTS, ","),
  matrix: lines(DISTANCES, ";"),
  json: JSON.stringify(POINTS),
};
const FILES = [
  ...["points.geojson", "waypoints.gpx", "places.kml", "gps-dms.csv", "gps-one-cell-demand.csv", "total-row.csv"],
  ...[
    "hms.csv",
    "upper-blank.csv",
    "lower-ragged.txt",
    "r-mat.csv",
    "diag-blank.csv",
    "edges-km-min.csv",
    "null.json",
    ...[
      "networkx.edgelist",
      "code-name-matrix.csv",
      "km-in-cells.csv",
      "two-word-titles.txt",
      "counts-then-edges.txt",
      "starts-ends.json",
    ],
  ],
];
const BOOK = workbook({ Stops: [["x", "y"], ...POINTS] });
const SHEET = "xl/worksheets/sheet0.xml";
/** In these a damaged number may be a label, or lie outside what is read. */
const FURTHER_SAMPLES = {
  ...Object.fromEntries(FILES.map((name) => [name, readFileSync(inputPath(name), "latin1")])),
  ...Object.fromEntries(
    Object.entries(REPLIES)
      .filter(([name]) => !name.includes("client"))
      .map(([name, [, reply]]) => [name, JSON.stringify(reply)]),
  ),
  "a workbook": strFromU8(BOOK, true),
  "a sheet": strFromU8(unzipSync(BOOK)[SHEET]),
};
const inBook = (sheet) => strFromU8(zipSync({ ...unzipSync(BOOK), [SHEET]: strToU8(sheet) }), true);
const JUNK = [..."\n,;:\"'-.e[]{}<>/& \t\0\xff#", "EOF", "1e999", "NaN", "99999999999", "DIMENSION"];

const orRefusal = (text) =>
  parseInstance(Buffer.from(text, "latin1"), { name: "fuzz" }).catch((error) => {
    expect(error, JSON.stringify(text)).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^fuzz(:\d+)?: [^\n]+$/);
  });

test.each(Object.entries({ ...SAMPLES, ...FURTHER_SAMPLES }))(
  "any mutation of %s gives a sound instance or a one-line refusal",
  async (name, sample) => {
    const random = new Random(1);
    for (let round = 0; round < 600; round++) {
      let text = sample;
      for (let edits = 1 + random.int(3); edits > 0; edits--) {
        const at = random.int(text.length);
        const inserted = ["", JUNK[random.int(JUNK.length)], text.slice(at - 9, at)][random.int(3)];
        text = text.slice(0, at) + inserted + text.slice(at + [0, 1, random.int(text.length)][random.int(3)]);
      }
      const instance = await orRefusal(name === "a sheet" ? inBook(text) : text);
      if (instance) expect(Number.isFinite(measureTour(instance, instance.ids)), JSON.stringify(text)).toBe(true);
    }
  },
);

test.each(Object.entries(SAMPLES))("a damaged number in %s is never read as another", async (_, sample) => {
  const numbers = [...sample.matchAll(/\d\d/g)];
  expect(numbers.length).toBeGreaterThanOrEqual(12);
  for (const { index } of numbers) {
    for (const junk of ["x", "..", "-", "%"]) {
      const text = sample.slice(0, index + 1) + junk + sample.slice(index + 1);
      expect(await orRefusal(text), JSON.stringify(text)).toBeUndefined();
    }
  }
});

test.each(["tsplib", "atsp", "matrix", "json"])(
  "%s that is cut short before its last number is refused",
  async (name) => {
    const sample = SAMPLES[name];
    const firstRow = name === "matrix" ? sample.indexOf("\n") + 1 : 0;
    for (let end = firstRow; end <= sample.search(/\d+[^\d]*$/) - 1; end++) {
      expect(await orRefusal(sample.slice(0, end)), JSON.stringify(sample.slice(0, end))).toBeUndefined();
    }
  },
);
