import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { formatTsplib, generate } from "../../src/index.js";
import { temporaryFolder } from "./cli.js";

export function fileWith(content, name = "input.txt", folder = temporaryFolder()) {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

export const generatedFile = (recipe, folder = temporaryFolder()) =>
  fileWith(formatTsplib(generate(recipe)), `${recipe}.tsp`, folder);

/** The rows of a CSV file as objects, with the cells just as they stand. */
export const csvRows = (path) => Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;

export const tsplibText = (rows, { type = "EUC_2D", dimension = rows.length } = {}) =>
  `NAME : sample\nTYPE : TSP\nDIMENSION : ${dimension}\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n${rows.join("\n")}\nEOF\n`;

/** Ways in which the same text gets saved. */
export const SAVINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian, unmarked": (text) => Buffer.from(text, "utf16le").swap16(),
  "a Windows code page": (text) => Buffer.from(text, "latin1"),
  "blank rows": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "no last line end": (text) => text.trimEnd(),
};

export const TABLE_SAVINGS = {
  ...SAVINGS,
  "a title": (text) => `Measured in spring\n\n${text}`,
  tabs: (text) => text.replaceAll(",", "\t"),
  "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2"),
  "quotes around every cell": (text) => text.replace(/[^,\n]+/g, '"$&"'),
  "spaces after commas": (text) => text.replaceAll(",", ", "),
};
