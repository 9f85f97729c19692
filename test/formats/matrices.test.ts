import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { fromMatrix, parseInstance, solve } from "../../src/index.js";
import { lines, SIX, solvedText } from "../support/reading.js";

const random = new Random(1);
const points = Array.from({ length: 50 }, () => [1000 * random.float(), 1000 * random.float()]);
/** More rows than a table's head. */
const FIFTY = points.map(([ax, ay]) => points.map(([bx, by]) => Math.ceil(Math.hypot(ax - bx, ay - by))));

const nameOf = (city) => `Stop ${String.fromCharCode(65 + (city % 26))}${city < 26 ? "s" : "t"}`;
const cells = (rows, cell) => rows.map((row, a) => row.map((entry, b) => cell(entry, a, b)));
const withSide = (rows, label = nameOf) => rows.map((row, at) => [label(at), ...row]);
const withTop = (rows, label = nameOf, corner = []) => [[...corner, ...rows.map((_, at) => label(at))], ...rows];
const withBoth = (rows, label = nameOf, corner = "") => withTop(withSide(rows, label), label, [corner]);
const diagonal = (rows, mark) => cells(rows, (entry, a, b) => (a === b ? mark : entry));
const lower = (rows, end = 1) => rows.map((row, a) => row.slice(0, a + end));
const upper = (rows, start = 0) => rows.map((row, a) => row.slice(a + start));
const edges = (rows, label, keeps) =>
  cells(rows, (entry, a, b) => (keeps(a, b) ? [[label(a), label(b), entry]] : [])).flat(2);
const sum = (row) => row.reduce((a, b) => a + b);

const MARKS = ["", "-", "inf", "Inf", "∞", "NA", "NaN", "x", "M", "#N/A", "null"];
const SPELLINGS = {
  ...Object.fromEntries(
    MARKS.flatMap((mark) => [
      [`"${mark}" on the diagonal`, (rows) => lines(diagonal(rows, mark))],
      [`"${mark}" on the diagonal, with names`, (rows) => lines(withBoth(diagonal(rows, mark)))],
      [
        `"${mark}" on the diagonal, with numbers for names`,
        (rows) => lines(withBoth(diagonal(rows, mark), (at) => at)),
      ],
      [`"${mark}" on the diagonal, with a header alone`, (rows) => lines(withTop(diagonal(rows, mark)))],
    ]),
  ),
  "9999 on the diagonal": (rows) => lines(diagonal(rows, 9999)),
  "names down the side alone": (rows) => lines(withSide(rows)),
  "numbers down the side alone": (rows) => lines(withSide(rows, (at) => at + 1)),
  "a word in the corner": (rows) => lines(withBoth(rows, nameOf, "from/to")),
  "ids in no order": (rows) => lines(withBoth(rows, (at) => 1000 + ((at * 37) % 101), "id")),
  "pandas with no index": (rows) => lines(withTop(rows, (at) => at)),
  "pandas printed": (rows) =>
    lines(
      withTop(
        withSide(rows, (at) => at),
        (at) => at,
      ),
      "  ",
    ),
  "R's write.csv": (rows) =>
    lines(
      withTop(
        withSide(rows, (at) => `"${at + 1}"`),
        (at) => `"V${at + 1}"`,
        ['""'],
      ),
    ),
  "R's write.csv2": (rows) =>
    lines(
      withTop(
        withSide(rows, (at) => `"${at + 1}"`),
        (at) => `"X${at + 1}"`,
        ['""'],
      ),
      ";",
    ),
  "R's write.table": (rows) =>
    lines(
      withTop(
        withSide(rows, (at) => `"${nameOf(at)}"`),
        (at) => `"${nameOf(at).replace(" ", ".")}"`,
      ),
      " ",
    ),
  "R's printed dist": (rows) =>
    lines([rows.slice(1).map((_, at) => `c${at}`), ...withSide(lower(rows, 0), (at) => `c${at}`).slice(1)], " "),
  "NumPy's savetxt": (rows) =>
    lines(
      cells(rows, (entry) => entry.toExponential(18)),
      " ",
    ),
  "rows in another order": (rows) => lines([withBoth(rows)[0], ...withSide(rows).reverse()]),
  "a count": (rows) => `${rows.length}\n${lines(rows, " ")}`,
  "a count twice": (rows) => `${rows.length} ${rows.length}\n${lines(rows, " ")}`,
  "a count and a triangle": (rows) => `${rows.length}\n${lines(lower(rows), " ")}`,
  "a lower triangle": (rows) => lines(lower(rows)),
  "a lower triangle with dashes": (rows) => lines(lower(diagonal(rows, "-"))),
  "a lower triangle with no diagonal": (rows) => lines(lower(rows, 0), " "),
  "a lower triangle with names": (rows) => lines(withBoth(lower(rows))),
  "a lower triangle with names and no diagonal": (rows) => lines(withSide(lower(rows, 0)), "\t"),
  "a lower triangle among blanks": (rows) => lines(withBoth(cells(rows, (entry, a, b) => (a > b ? entry : "")))),
  "an upper triangle": (rows) => lines(upper(rows), " "),
  "an upper triangle with no diagonal": (rows) => lines(upper(rows, 1), " "),
  "an upper triangle among blanks": (rows) => lines(cells(rows, (entry, a, b) => (a < b ? entry : ""))),
  "an upper triangle among NAs": (rows) => lines(withBoth(cells(rows, (entry, a, b) => (a <= b ? entry : "NA")))),
  "edges with no header": (rows) => lines(edges(rows, nameOf, (a, b) => a < b)),
  "edges both ways": (rows) =>
    `Origin;Destination;Distance (km)\n${lines(
      edges(rows, nameOf, () => true),
      ";",
    )}`,
  "edges from QGIS": (rows) =>
    `InputID,TargetID,Distance\n${lines(
      edges(
        rows,
        (at) => at,
        (a, b) => a !== b,
      ),
    )}`,
  "edges as JSON": (rows) =>
    JSON.stringify(
      edges(rows, nameOf, (a, b) => a < b).map(([source, target, weight]) => ({ source, target, weight })),
    ),
  "nested JSON": (rows) =>
    JSON.stringify(
      Object.fromEntries(
        rows.map((row, a) => [nameOf(a), Object.fromEntries(row.map((entry, b) => [nameOf(b), entry]))]),
      ),
    ),
  "a JSON triangle": (rows) => JSON.stringify(lower(rows)),
  "codes and names down the side": (rows) =>
    lines([["No", "Town", ...rows.map((_, at) => nameOf(at))], ...withSide(withSide(rows), (at) => 100 + at)]),
  "codes on both sides, and names": (rows) =>
    lines([["Code", "Name", ...rows.map((_, at) => 100 + at)], ...withSide(withSide(rows), (at) => 100 + at)]),
  "names, then codes on both sides": (rows) =>
    lines([["", "", ...rows.map((_, at) => `K${at}`)], ...withSide(withSide(rows, (at) => `K${at}`))]),
  "names and streets, with no header": (rows) => lines(withSide(withSide(rows, (at) => `${at} Mill Rd`))),
  "a column of notes": (rows) =>
    lines(withBoth(rows).map((row, at) => [...row, ["Notes", "", "ring twice"][at] ?? ""])),
  "a fence from Markdown": (rows) => `\`\`\`csv\n${lines(rows)}\`\`\`\n`,
  "units in the cells": (rows) => lines(withBoth(cells(rows, (entry) => `${entry} km`))),
  "several units, and decimal commas": (rows) =>
    lines(
      cells(rows, (entry, a) => (a < 2 ? `${entry},0km` : `${1000 * entry} m`)),
      ";",
    ),
  "hours and minutes in words": (rows) =>
    lines(withBoth(cells(rows, (entry) => `${entry < 60 ? "" : `${Math.floor(entry / 60)} hour `}${entry % 60} mins`))),
  prices: (rows) => lines(withBoth(cells(rows, (entry) => `$${entry}.00`))),
  "edges below their counts": (rows) =>
    `${rows.length} ${(rows.length * (rows.length - 1)) / 2}\n${lines(
      edges(
        rows,
        (at) => at + 1,
        (a, b) => a < b,
      ),
      " ",
    )}`,
  "edges under titles of two words": (rows) =>
    `From Node To Node Distance\n${lines(
      edges(
        rows,
        (at) => at,
        (a, b) => a < b,
      ),
      " ",
    )}`,
  "networkx's edge list": (rows) =>
    edges(
      rows,
      (at) => `(${at}, 0)`,
      (a, b) => a < b,
    )
      .map(([a, b, cost]) => `${a} ${b} {'kind': 'road', 'weight': np.float64(${cost})}\n`)
      .join(""),
  "networkx's edge list with commas": (rows) =>
    lines(edges(rows, nameOf, (a, b) => a < b).map(([a, b, cost]) => [a, b, `{'length': ${cost}}`])),
  "networkx's nodes and links": (rows) =>
    JSON.stringify({
      ...{ directed: false, multigraph: false, graph: {}, nodes: rows.map((_, id) => ({ id })) },
      links: edges(
        rows,
        (at) => at,
        (a, b) => a < b,
      ).map(([source, target, weight]) => ({ weight, source, target })),
    }),
  "Python's JSON": (rows) => JSON.stringify(diagonal(rows, "Infinity")).replaceAll('"', ""),
};

async function expectRead(text, rows, expectedWarnings, factor = 1) {
  const warnings = [];
  const { geometry } = await parseInstance(text, { onWarning: (warning) => warnings.push(warning) });
  expect([...geometry.matrix]).toEqual(rows.flat().map((entry) => entry * factor));
  expect(warnings).toEqual(expectedWarnings.map((warning) => expect.stringMatching(warning)));
}

test.each(Object.entries(SPELLINGS))("%s", async (_, spell) => {
  for (const rows of [SIX, FIFTY]) await expectRead(spell(rows), rows, []);
});

test.each([
  ["zeros above", (rows) => lines(withBoth(cells(rows, (entry, a, b) => (a > b ? entry : 0)))), [/lower triangle/]],
  [
    "numbered edges with no header",
    (rows) =>
      lines(
        edges(
          rows,
          (at) => at + 1,
          (a, b) => a < b,
        ),
        " ",
      ),
    [/read as edges/],
  ],
  [
    "notes below",
    (rows) => `${lines(withBoth(rows))}\nSource: the road atlas\nYear,2024\n`,
    [/rows from here on are ignored$/],
  ],
  [
    "notes below a lower triangle",
    (rows) => `${lines(withSide(lower(rows)))}In kilometres\n`,
    [/from here on are ignored/],
  ],
  ["notes below an upper triangle", (rows) => `${lines(upper(rows), " ")}EOF\n`, [/from here on are ignored/]],
  [
    "a second matrix below",
    (rows) => `${lines(withBoth(rows))}Minutes\n${lines(withBoth(rows))}`,
    [/from here on are ignored/],
  ],
  [
    "windows below",
    (rows) => `${rows.length}\n${lines([...rows, ...rows.map(() => [0, 400])], " ")}`,
    [/time windows/],
  ],
  [
    "a pivot table's totals",
    (rows) =>
      lines([
        ["", ...rows.map((_, at) => nameOf(at)), "Grand Total"],
        ...withSide(rows.map((row) => [...row, sum(row)])),
        ["Grand Total", ...rows.map(sum), sum(rows.flat())],
      ]),
    [/last column is a total/, /row is a total/],
  ],
])("%s, with a warning", async (_, spell, warnings) => {
  for (const rows of [SIX, FIFTY]) await expectRead(spell(rows), rows, warnings);
});

test.each([
  (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`,
  (minutes) => `0 days ${new Date(60_000 * minutes).toISOString().slice(11, 19)}`,
])("durations are read in seconds (%#)", async (spell) => {
  await expectRead(lines(withBoth(cells(SIX, spell))), SIX, [], 60);
});

test("an asymmetric matrix with marks keeps its direction", async () => {
  const rows = cells(SIX, (entry, a, b) => (a < b ? entry + 1 : entry));
  for (const mark of MARKS) await expectRead(lines(diagonal(rows, mark)), rows, []);
});

test.each([Number.POSITIVE_INFINITY, null, undefined, Number.MAX_VALUE])(
  "%s forbids a leg in fromMatrix",
  async (mark) => {
    const without = (...legs) =>
      fromMatrix(cells(SIX, (entry, a, b) => (legs.some((leg) => leg.includes(a) && leg.includes(b)) ? mark : entry)));
    // The best tour has the leg from 0 to 3.
    const { length, tour, forbiddenLegs } = await solve(without([0, 3]));
    expect([length > 167, length < 200, [tour[1], tour[5]].includes(3), forbiddenLegs]).toEqual([
      true,
      true,
      false,
      undefined,
    ]);
    const stranded = await solve(without([5, 0], [5, 1], [5, 2], [5, 3]));
    expect(stranded.forbiddenLegs).toEqual([expect.arrayContaining([5])]);
  },
);

test("a sparse list of edges is kept to, one way or both", async () => {
  const ring = Array.from({ length: 30 }, (_, at) => [`s${at}`, `s${(at + 1) % 30}`, 10]);
  const text = `from,to,cost\n${lines([...ring, ["s0", "s15", 1], ["s3", "s20", 1]])}`;
  expect(await solvedText(text)).toMatchObject({ length: 300, warnings: [] });
  expect((await solvedText(text, { oneWay: true })).tour).toEqual(ring.map(([from]) => from));
  expect((await solvedText(text.replace("s7,s8,10\n", ""))).warnings).toEqual([
    expect.stringContaining("forbidden leg"),
  ]);
});

test.each([
  [`7\n${lines(SIX, " ")}`, /^in:1: .*counts 7/],
  [lines(withBoth(SIX)).replace("\nStop Cs", "\nStop Qs"), /^in:4: row 3 is "Stop Qs"/],
  [lines(SIX).replace("47,13,25", "47,13"), /^in:2: this row is cut short/],
  [lines(SIX).replace("69", "1:09:00"), /^in:3: 1:09:00 is a duration/],
  [lines(cells(SIX, (entry, a) => `${entry} ${a === 3 ? "min" : "km"}`)), /^in:4: 39 min is a duration/],
  [lines(withSide(withSide(SIX, (at) => `${at} Mill Rd`))).replace("48,0", "4B,0"), /^in:5: column 6 is "4B"/],
  [
    lines(withSide(withSide(lower(SIX), (at) => `${at} Mill Rd`))).replace("Rd,11", "Rd,about 11"),
    /^in:5: column 3 is "about 11"/,
  ],
  ['// mine\n{"matrix":[[0]]}', /^in:1: this is not valid JSON: it has a comment/],
  ['{"matrix":[[0]],}', /^in:1: this is not valid JSON: it has a comma before }/],
  [`${lines(lower(SIX).slice(0, 5))}28,25\n`, /^in:6: /],
  ["from,to,km\nA,B,1\nB,C,2\nA,B,3\n", /^in:4: .*two costs/],
  ["name,zip,parcels,kg,minutes\nA,1,2,3,4\nB,5,6,7,8\nC,9,1,2,3\nD,4,5,6,7\n", /^in:1: there are no coordinates/],
])("refuses, and says where and why (%#)", async (text, message) => {
  await expect(solvedText(text)).rejects.toThrow(message);
});

test.each([
  ["from,to,km\n", 2],
  ["", 1],
])("a first edge with a damaged cost is not taken for a header (%#)", async (header, line) => {
  const text = `${header}A,B,about 1.5\nB,C,2\nC,D,3\nD,A,4\nA,C,9\nB,D,7\n`;
  for (const options of [{}, { columns: ["from", "to", "cost"] }])
    await expect(parseInstance(text, options)).rejects.toThrow(`:${line}: the cost is "about 1.5"`);
});

test.each([
  "foo,bar\n1.5,2\n3,4.5\n7,1\n9,9\n",
  "A,B,C,D\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
  ",A,B,C,D\nA,0,1,2,3\nB,1,0,4,5\nC,2,4,0,6\nD,3,5,6,0\n",
])("--header takes no stop away below a header of words (%#)", async (text) => {
  expect(await parseInstance(text, { header: true })).toMatchObject({ dimension: 4 });
});

test.each([",Köln,B,C\nKo\u0308ln,0,1,2\nB,1,0,3\nC,2,3,0\n", "from,to,km\nKöln,B,1\nB,C,3\nC,Ko\u0308ln,2\n"])(
  "an accent names the same stop however it is composed (%#)",
  async (text) => {
    expect(await solve(await parseInstance(text))).toMatchObject({ dimension: 3, length: 6 });
  },
);

test("a sparse list of numbered edges is read as one, and its total is left out", async () => {
  const ring = [...Array.from({ length: 8 }, (_, at) => [at, (at + 1) % 8, 10.5]), [0, 4, 1]];
  expect(await solvedText(lines(ring, " "))).toMatchObject({
    length: 84,
    warnings: [expect.stringMatching(/read as edges/)],
  });
  expect(await solvedText(`from,to,km\n${lines(ring)}Total,,85\n`)).toMatchObject({
    length: 84,
    warnings: [expect.stringMatching(/is a total/)],
  });
});
