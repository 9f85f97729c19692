// The parts of a workbook (ECMA-376, SpreadsheetML). Libraries for it give an error or a formula with no value as an
// empty cell, which would forbid a leg or drop a stop, so the few parts that hold the cells are read here.
import { InputError, quoted } from "../../core/errors.js";
import type { Cell } from "../../core/text/cell.js";
import type { Source, TextOptions } from "../../core/text/decode.js";
import { descendants, parseXml, scanXml } from "../../core/text/xml.js";
import { type Lookups, readSheet, TextRuns, USUAL_EPOCH } from "./sheet.js";

export const WORKBOOK = "xl/workbook.xml";

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Its cells as a table. A chart's sheet has none. */
  read(): Source;
}

/** The numbers of the built-in formats of dates and times. */
const isBuiltInTime = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([first, last]) => id >= first && id <= last);

/** For each style, the code of its number format, or else the number of a built-in one. */
function numberFormats(styles: Source): Lookups["formats"] {
  const root = parseXml(styles);
  const codes = new Map(
    descendants(root, "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return (descendants(root, "cellXfs")[0]?.children ?? []).map(
    ({ attributes: { numFmtId } }) => codes.get(numFmtId) ?? Number(numFmtId),
  );
}

/** Whether a format shows a number as a date or a time. */
function isTimeFormat(format: string | number): boolean {
  if (typeof format === "number") return isBuiltInTime(format);
  const code = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  return /[dmyhs]/i.test(code) && !/[#?]|(?<!s\.0*)0/i.test(code);
}

function sharedStrings(part: Source): string[] {
  const [strings, runs]: [string[], TextRuns] = [[], new TextRuns()];
  scanXml(part, {
    open: (name) => runs.open(name),
    text: (text) => runs.add(text),
    close: (name) => (name === "si" ? strings.push(runs.take()) : runs.close(name)),
  });
  return strings;
}

/** The sheets of an unpacked workbook, in its order. */
export function readSheets(entries: Record<string, Uint8Array>, file: string, options: TextOptions): Sheet[] {
  const partAt = (path: string): Source => {
    if (!Object.hasOwn(entries, path))
      throw new InputError(`the workbook is damaged (it lacks ${quoted(path)})`, { file });
    return { file, text: new TextDecoder().decode(entries[path]) };
  };
  const workbook = parseXml(partAt(WORKBOOK));
  const relations = descendants(parseXml(partAt("xl/_rels/workbook.xml.rels")), "Relationship").map(
    ({ attributes: { Id, Type = "", Target = "" } }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: Target.startsWith("/") ? Target.slice(1) : `xl/${Target.replace(/^\.\//, "")}`,
    }),
  );
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    relations.find(({ type, path }) => type === kind && path in entries),
  );
  const isSet = (element: string, key: string) =>
    /^(1|true)$/.test(descendants(workbook, element)[0]?.attributes[key] ?? "");
  const formats = styles ? numberFormats(partAt(styles.path)) : [];
  const lookups: Lookups = {
    strings: strings ? sharedStrings(partAt(strings.path)) : [],
    formats,
    isTime: formats.map(isTimeFormat),
    epoch: isSet("workbookPr", "date1904") ? Date.UTC(1904, 0, 1) : USUAL_EPOCH,
    isUncalculated: isSet("calcPr", "fullCalcOnLoad"),
  };
  const sheets = descendants(workbook, "sheet").map(({ attributes }): Sheet => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
    const { type = "worksheet", path = "its sheet" } = relations.find((relation) => relation.id === id) ?? {};
    const readCells = () => {
      const stored: Cell[][] = [];
      readSheet(partAt(path), lookups, stored);
      return stored;
    };
    const read = () => {
      const { hasFractions, ...table } = readSheet(
        type === "worksheet" ? partAt(path) : { file, text: "<none/>" },
        lookups,
      );
      const { decimal, onWarning, onQuestion } = options;
      return { ...table, file, readCells, decimal: hasFractions ? "point" : decimal, onWarning, onQuestion };
    };
    return { name: attributes.name ?? "", isHidden: (attributes.state ?? "visible") !== "visible", read };
  });
  if (sheets.length === 0) throw new InputError("the workbook is damaged (it has no sheet)", { file });
  return sheets;
}
