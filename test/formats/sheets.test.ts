// What spreadsheets hold besides numbers.
import { expect, test } from "vitest";
import { lines, PLACES, SIX, solvedText, workbook } from "../support/reading.js";

const error = (code) => ({ xml: `<c t="e"><v>${code}</v></c>` });
const formula = (value) => ({ xml: `<c><f>A1</f>${value === undefined ? "" : `<v>${value}</v>`}</c>` });
const withCell = (rows, row, column, cell) => rows.with(row, rows[row].with(column, cell));
const STOPS = [["name", "lat", "lon"], ...PLACES];
const ERRORS = ["#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#SPILL!", "#WERT!", "#¡VALOR!", "Err:502"];

test.each(ERRORS)("%s is refused by its address, in a workbook and in CSV", async (code) => {
  for (const [rows, row, column, address] of [
    [SIX, 0, 3, "D1"],
    [SIX, 5, 0, "A6"],
    [STOPS, 2, 2, "C3"],
  ]) {
    for (const content of [
      workbook({ A: withCell(rows, row, column, error(code)) }),
      lines(withCell(rows, row, column, code)),
    ])
      await expect(solvedText(content)).rejects.toThrow(`in:${row + 1}: the cell ${address} holds the error ${code}`);
  }
});

test.each([
  [
    withCell(SIX, 1, 2, error("#N/A")).map((row) => [undefined, undefined, ...row]),
    "",
    /cell E2 holds the error #N\/A/,
  ],
  [[[error("#N/A"), error("#N/A")], ...PLACES.map((place) => place.slice(1))], "", /cell A1 holds/],
  [PLACES.map(([name]) => [name, formula(), formula()]), "", /cell B1 is a formula with no value/],
  [withCell(SIX, 1, 2, formula(0)), '<calcPr fullCalcOnLoad="1"/>', /cell C2 is a formula with no value/],
  [
    [
      ["from", "to", "km"],
      ["A", "B", 1],
      ["B", error("#REF!"), 2],
    ],
    "",
    /cell B3 holds/,
  ],
])("a cell with no value is never passed over (%#)", async (rows, settings, message) => {
  await expect(solvedText(workbook({ A: rows }, settings))).rejects.toThrow(message);
});

test.each([
  ["a formula's value", workbook({ A: withCell(SIX, 0, 1, formula(10)) }), 167, []],
  ["an error on the diagonal", workbook({ A: SIX.map((row, at) => row.with(at, error("#DIV/0!"))) }), 167, []],
  [
    "an error in a column that is not used",
    workbook({ A: STOPS.map((row, at) => [...row, at ? error("#REF!") : "kg"]) }),
    51.4217,
    [],
  ],
  ["an error for a name", workbook({ A: withCell(STOPS, 2, 0, error("#REF!")) }), 51.4217, [/no name: the cell A3/]],
  ["#N/A in a matrix of text", lines(withCell(SIX, 2, 3, "#N/A")), 167, [/cell D3 holds the error #N\/A.*forbids/]],
])("%s is read", async (_, content, length, warnings) => {
  expect(await solvedText(content)).toMatchObject({
    length: expect.closeTo(length, 3),
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
});

test.each(
  [
    [
      ["Version", 3],
      ["Stops", 6],
    ],
    [["Saved on 2025-03-04"], [2025]],
    [["Written by", "Ann", 2025]],
    [],
  ].map((rows) => [rows]),
)("a sheet of notes is passed over, and named (%#)", async (rows) => {
  for (const [sheet, length] of [
    [STOPS, 51.4217],
    [SIX, 167],
  ]) {
    expect(await solvedText(workbook({ About: rows, Data: sheet }))).toMatchObject({
      length: expect.closeTo(length, 3),
      instance: { ignored: ["About"] },
      warnings: [],
    });
  }
});

test("a damaged sheet is refused, and not passed over for a sound one", async () => {
  await expect(solvedText(workbook({ A: withCell(STOPS, 3, 1, "north"), B: SIX }))).rejects.toThrow(
    /:4: lat is "north"/,
  );
});
