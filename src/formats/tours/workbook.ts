// The parts of a workbook of one sheet (ECMA-376, SpreadsheetML).
import { markup, xmlText } from "../../core/text/markup.js";
import type { Cell } from "../../core/text/rows.js";
import { lettersOf } from "../../core/text/sheet-cells.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats";
/** Excel takes a workbook with a longer cell for a damaged one. */
const LONGEST_TEXT = 32_767;

const relation = (type: string, target: string) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

/** Text is marked as such, so it is never run as a formula. A workbook spells characters as _x0041_, which is escaped. */
function cellXml(cell: Cell, address: string): string {
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  const text = xmlText((cell ?? "").slice(0, LONGEST_TEXT)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return markup`<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`.source;
}

/** The text of each part, by its name in the archive. */
export function workbookParts(rows: Cell[][]): Record<string, string> {
  const letters = rows[0].map((_, column) => lettersOf(column));
  const rowXml = (cells: Cell[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, letters[column] + (at + 1))).join("")}</row>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="${TYPES}-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPES}-officedocument.spreadsheetml.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}-officedocument.spreadsheetml.worksheet+xml"/>
</Types>`,
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Route" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, declaration + xml]));
}
