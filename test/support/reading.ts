import { strToU8, zipSync } from "fflate";
import { parseInstance, readInstance, solve } from "../../src/index.js";
import { projectPath } from "./cli.js";

export const inputPath = (name) => projectPath("test/fixtures/inputs", name);

async function solved(read, options) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const instance = await read({ ...options, onWarning });
  return { instance, ...(await solve(instance, { onWarning, cutoff: 3 })), warnings };
}

/** The instance in a fixture or in some content, its solution, and the warnings of both. */
export const solvedFile = (name, options) => solved((all) => readInstance(inputPath(name), all), options);
export const solvedText = (content, options) =>
  solved((all) => parseInstance(content, { name: "in", ...all }), options);

/** Six stops whose shortest tour is 167. */
export const SIX = [
  [0, 10, 30, 39, 11, 28],
  [10, 0, 23, 47, 13, 25],
  [30, 23, 0, 69, 23, 43],
  [39, 47, 69, 0, 48, 46],
  [11, 13, 23, 48, 0, 37],
  [28, 25, 43, 46, 37, 0],
];
/** Six places, 51.4217 km round. */
export const PLACES = [
  ["A", 52.126, 13.2681],
  ["B", 52.2045, 13.0643],
  ["C", 52.0536, 13.1104],
  ["D", 52.1188, 13.1508],
  ["E", 52.1748, 13.051],
  ["F", 52.1791, 13.2306],
];

export const lines = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;

export const zipped = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

/** A workbook of `{ name: rows }`. A cell `{ days }` has the format [h]:mm:ss, and `{ xml }` stands as it is. */
export function workbook(sheets, settings = "") {
  const cell = (value, at) => {
    if (value === undefined) return "";
    if (value.xml) return value.xml.replace("<c>", `<c r="${at}">`).replace("<c t=", `<c r="${at}" t=`);
    if (typeof value === "string") return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" s="1"><v>${value.days}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (at + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  return zipped({
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`).join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => relation(`s${at}`, "worksheet", `worksheets/sheet${at}.xml`)).join("")}${relation("t", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="46"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  });
}
