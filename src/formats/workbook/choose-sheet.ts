// Which sheet of a workbook holds the instance.

import { InputError, quoted } from "../../core/errors.js";
import { ask, tell } from "../../core/questions.js";
import type { Source } from "../../core/text/decode.js";
import { Table } from "../../core/text/table.js";
import { Ignored } from "../../instances/ignored.js";
import type { Instance } from "../../instances/instance.js";
import { holdsValue } from "../cells.js";
import type { Reading } from "../options.js";
import { decide } from "../tables/decide.js";
import { parseTableInstance } from "../tables/parse-table.js";
import type { Sheet } from "./workbook.js";

/** How surely a sheet holds an instance. Of the surest, the first is read. */
const EVIDENCE = { none: 0, digits: 1, numbers: 2, table: 3 };
const SILENT = { onWarning: undefined, onQuestion: undefined };

/** A table that has a damaged cell is still a table, so that it is refused and not passed over. */
function evidenceOf(source: Source, reading: Reading): number {
  let evidence = /\d/.test(source.text) ? EVIDENCE.digits : EVIDENCE.none;
  try {
    const table = new Table({ ...source, ...SILENT });
    const values = table.head.map(({ cells }) => cells.filter(holdsValue).length);
    if (values.filter((count) => count > 1).length > 1) evidence = EVIDENCE.numbers;
    if (values.filter((count) => count > 2).length > 2) return EVIDENCE.table;
    const { kind, frame } = decide(table, { ...reading, ...SILENT, ignored: new Ignored(), used: new Set() });
    const isSure =
      kind === "matrix"
        ? evidence === EVIDENCE.numbers
        : frame.namedBy === "header" || values.filter(Boolean).length > 1;
    return isSure && values.some(Boolean) ? EVIDENCE.table : evidence;
  } catch (error) {
    if (error instanceof InputError) return evidence;
    throw error;
  }
}

/** Reads the sheet that was asked for, or the first that holds a table. Notes, charts and hidden sheets are passed over. */
export function parseSheets(sheets: Sheet[], file: string, name: string, reading: Reading): Instance {
  const listed = (some: { name: string }[]) => some.map((sheet) => quoted(sheet.name)).join(", ");
  reading.used.add("sheet");
  if (reading.sheet !== undefined || sheets.length === 1) {
    const source = sheets.find((sheet) => sheet.name === (reading.sheet ?? sheet.name))?.read();
    if (source) return parseTableInstance(source, name, reading);
    throw new InputError(`there is no sheet ${quoted(reading.sheet)}: choose from ${listed(sheets)}`, { file });
  }
  const weighed = sheets.map((sheet) => {
    const source = sheet.read();
    return { ...sheet, source, evidence: evidenceOf(source, reading) };
  });
  const [chosen] = weighed.toSorted((a, b) => b.evidence - a.evidence || Number(a.isHidden) - Number(b.isHidden));
  const rivals = weighed.filter(({ evidence }) => evidence >= EVIDENCE.numbers);
  if (rivals.length > 1) {
    const question = ask(
      `the sheet ${quoted(chosen.name)} is read`,
      "sheet",
      `; --sheet names another of ${listed(rivals)}`,
    );
    tell(reading, { ...question, choices: rivals.map((sheet) => sheet.name) }, { file });
  }
  reading.ignored.details(
    "sheet",
    weighed.filter((sheet) => sheet !== chosen).map((sheet) => sheet.name),
  );
  return parseTableInstance(chosen.source, name, reading);
}
