// The parts of a workbook of one sheet (ECMA-376, SpreadsheetML).

import type { Cell } from "../../core/text/cell.js";
import { markup, xmlText } from "../../core/text/markup.js";
import { lettersOf } from "../../core/text/sheet-cells.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats";
/** Excel takes a workbook with a longer cell for a damaged one. */
const LONGEST_TEXT = 32_767;
/** Formats with a code of their own are numbered from here. */
const FIRST_OWN_FORMAT = 164;

type Format = string | number;

function relations(targets: Record<string, string>): string {
  const each = Object.entries(targets).map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

/** Text is marked as such, so it is never run as a formula. A workbook spells characters as _x0041_, which is escaped. */
function cellXml(cell: Cell, address: string, styleOf: (format: Format) => number): string {
  if (cell === undefined || cell === "") return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell !== "string") {
    const kind = typeof cell.value === "boolean" ? ' t="b"' : cell.format ? ` s="${styleOf(cell.format)}"` : "";
    return `<c r="${address}"${kind}><v>${Number(cell.value)}</v></c>`;
  }
  const lines = cell.slice(0, LONGEST_TEXT).split(/\r?\n/);
  const text = lines
    .map(xmlText)
    .join("\n")
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return markup`<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`.source;
}

/** A style for each number format, after the plain one. Excel asks for a font, two fills and a border besides. */
function stylesXml(formats: Format[]): string {
  const idOf = (format: Format, at: number) => (typeof format === "number" ? format : FIRST_OWN_FORMAT + at);
  const codes = formats.flatMap((format, at) =>
    typeof format === "string" ? markup`<numFmt numFmtId="${idOf(format, at)}" formatCode="${xmlText(format)}"/>` : [],
  );
  const styles = [0, ...formats.map(idOf)].map(
    (id) => markup`<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`,
  );
  return markup`<styleSheet xmlns="${MAIN}">${codes.length > 0 ? markup`<numFmts>${codes}</numFmts>` : ""}
<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders>
<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs>${styles}</cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`.source;
}

/** The text of each part, by its name in the archive. */
export function workbookParts(rows: Cell[][]): Record<string, string> {
  const letters = rows[0].map((_, column) => lettersOf(column));
  const formats: Format[] = [];
  const styleOf = (format: Format) => formats.indexOf(format) + 1 || formats.push(format);
  const rowXml = (cells: Cell[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, letters[column] + (at + 1), styleOf)).join("")}</row>`;
  const sheet = rows.map(rowXml).join("");
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="${TYPES}-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPES}-officedocument.spreadsheetml.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}-officedocument.spreadsheetml.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPES}-officedocument.spreadsheetml.styles+xml"/>
</Types>`,
    "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Route" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/styles.xml": stylesXml(formats),
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${MAIN}"><sheetData>${sheet}</sheetData></worksheet>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, declaration + xml]));
}
