import { InputError } from "../../core/errors.js";
import { type Cause, tell, wordsOf } from "../../core/questions.js";
import type { Source } from "../../core/text/decode.js";
import { isErrorCell } from "../../core/text/sheet-cells.js";
import { Table } from "../../core/text/table.js";
import { assemble } from "../../instances/assemble.js";
import { changesProblem } from "../../instances/ignored.js";
import type { Instance } from "../../instances/instance.js";
import type { Reading } from "../options.js";
import { hasValues } from "./body.js";
import type { TableCities } from "./columns-frame.js";
import { type Decision, decide } from "./decide.js";
import { readEdges } from "./read-edges.js";
import { readMatrix } from "./read-matrix.js";
import { readPoints } from "./read-points.js";
import { readSegments } from "./read-segments.js";
import { matrixAttempts } from "./surroundings.js";

const MOST_WARNINGS = 10;
const READERS = { points: readPoints, edges: readEdges, segments: readSegments };

/** Where most rows have a spreadsheet's errors, they are why the table makes no sense. */
function decideOrBlameCells(table: Table, reading: Reading): Decision {
  try {
    return decide(table, reading);
  } catch (error) {
    const rows = table.head.filter(({ cells }) => cells.some(isErrorCell));
    if (2 * rows.length >= table.head.length) table.text(rows[0], rows[0].cells.findIndex(isErrorCell));
    throw error;
  }
}

/** Settings above the data, such as "Vehicles: 3", or the number and the capacity that Solomon's instances have. */
function settingsAbove({ head }: Table, firstLine: number): string[] {
  const above = head.filter(({ line }) => line < firstLine);
  const cells = above.flatMap((row) => (row.cells.filter(Boolean).length <= 3 ? row.cells : []));
  const assigned = above.flatMap((row) => /^([^:=]+?) *[:=] *\d+$/.exec(row.cells.join(" ").trim())?.[1] ?? []);
  return [
    ...new Set([...(above.some(hasValues) ? cells.map((cell) => cell.replace(/ *[:=].*/, "")) : []), ...assigned]),
  ].filter(changesProblem);
}

function readWhole(table: Table, reading: Reading): TableCities {
  const { count, ...decision } = decideOrBlameCells(table, reading);
  const cities: TableCities =
    decision.kind === "matrix"
      ? readMatrix(table, decision.frame, reading)
      : READERS[decision.kind](table, decision.frame, reading);
  const { geometry } = cities;
  const size = geometry.metric === "EXPLICIT" ? geometry.size : geometry.x.length;
  if (count && Number(count.cells[0]) !== size) {
    const fact = decision.kind === "edges" ? "have an edge" : "follow";
    throw table.fault(`this line counts ${count.cells[0]} cities, but ${size} ${fact}`, count.line);
  }
  const firstLine =
    decision.kind === "matrix"
      ? decision.frame.rows[0].line - Number(Boolean(decision.frame.titles))
      : (decision.frame.header?.line ?? decision.frame.firstLine);
  reading.ignored.details("setting", settingsAbove(table, firstLine));
  return cities;
}

/** A table that is refused as a whole may hold a matrix among other things. Only the reading that counts keeps its warnings. */
function readWholeOrPart(table: Table, reading: Reading, warnings: Cause[]): TableCities {
  const common = warnings.length;
  const attempt = (read: () => TableCities | undefined) => {
    warnings.length = common;
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const whole = attempt(() => readWhole(table, reading)) as TableCities | InputError;
  if (!(whole instanceof InputError)) return whole;
  const mayBeMatrix = (reading.as ?? "matrix") === "matrix" && !reading.columns && !reading.metric;
  let refusal = { error: whole, warnings: [...warnings] };
  for (const read of mayBeMatrix ? matrixAttempts(table, reading) : []) {
    const result = attempt(read);
    if (result && !(result instanceof InputError)) return result;
    // The reading that got furthest has met the true fault.
    if (result && (result.line ?? 0) > (refusal.error.line ?? Number.POSITIVE_INFINITY))
      refusal = { error: result, warnings: [...warnings] };
  }
  warnings.splice(0, warnings.length, ...refusal.warnings.slice(0, MOST_WARNINGS));
  throw refusal.error;
}

/** Points, segments, a matrix or edges, as CSV, TSV or columns between spaces. */
export function parseTableInstance(source: Source, name: string, reading: Reading): Instance {
  const warnings: Cause[] = [];
  const keep = (cause: Cause) => warnings.push(cause);
  const listener = { onWarning: keep, onQuestion: keep };
  try {
    const table = new Table({ ...source, ...listener });
    reading.onRows?.(table.sample);
    const { lines, unused = [], ...cities } = readWholeOrPart(table, { ...reading, ...listener }, warnings);
    reading.used.add("as").add("columns").add("header");
    if (cities.geometry.metric === "EXPLICIT") reading.used.add("oneWay");
    reading.ignored.details("column", unused);
    const placeOf = (city?: number) => ({ file: source.file, line: city === undefined ? undefined : lines?.[city] });
    return assemble({ name, ...cities, firstId: 1, placeOf });
  } finally {
    const distinct = new Map(warnings.slice(0, MOST_WARNINGS).map((cause) => [wordsOf(cause), cause]));
    for (const cause of distinct.values()) tell(reading, cause);
    if (warnings.length > MOST_WARNINGS)
      reading.onWarning?.(`${source.file}: and ${warnings.length - MOST_WARNINGS} more warnings`);
  }
}
