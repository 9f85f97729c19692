// What comes in a zip archive: a workbook (.xlsx), or KML (.kmz).
import { type Unzipped, unzipSync, zipSync } from "fflate";
import { Parser } from "saxen";
import { InputError, messageOf, quoted } from "../../core/errors.js";
import { type Source, toSource } from "../../core/text/decode.js";
import { MOST_BYTES, tooLarge } from "../../core/text/limits.js";
import { notRead } from "../../core/text/signatures.js";
import type { ReadOptions } from "../options.js";
import { readWorkbook } from "./workbook-reader.js";

/** A sheet is read as a full grid, out to its last row and column. */
const MOST_CELLS = 40_000_000;
const DAY_SECONDS = 86_400;
/** A workbook holds a duration as a time on one of the days after this. */
const EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];
const OTHER_ARCHIVES: [entry: RegExp, format: string, advice: string][] = [
  [/^content\.xml$/, "an OpenDocument file (.ods)", "save it as .xlsx or CSV"],
  [/^xl\/workbook\.bin$/, "a binary workbook (.xlsb)", "save it as .xlsx or CSV"],
  [/\.iwa$/, "an Apple Numbers file", "export it as .xlsx or CSV"],
  [/^word\//, "a Word document", "save its table as CSV"],
  [/\.shp$/i, "a zipped shapefile", "export it as GeoJSON or CSV"],
  [/\.npy$/, "a NumPy archive (.npz)", "write it with numpy.savetxt"],
  [/^/, "a zip archive", "unpack it first"],
];

/** The entries that we may need. None grows past the size that it declares. */
function unpack(bytes: Uint8Array, file: string): { names: string[]; entries: Unzipped } {
  const names: string[] = [];
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter({ name, originalSize, size }) {
        names.push(name);
        const isNeeded = /^xl\/.*\.(xml|rels)$|\.kml$/i.test(name);
        total += isNeeded ? Math.max(originalSize, size) : 0;
        if (total > MOST_BYTES) throw tooLarge(file);
        return isNeeded;
      },
    });
    return { names, entries };
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`the zip data is damaged or cut short (${messageOf(error)})`, { file });
  }
}

/** The rows times the columns that the references in a part of the workbook span. */
function gridOf(bytes: Uint8Array, file: string): number {
  let [rows, columns] = [0, 1];
  const parser = new Parser();
  parser.on("openTag", (name, attributesOf) => {
    const attributes = /(^|:)(c|row|dimension)$/.test(name) ? Object.entries(attributesOf() || {}) : [];
    for (const reference of attributes.flatMap(([key, value]) => (/(^|:)r(ef)?$/.test(key) ? value.split(":") : []))) {
      const [, letters, row] = /^([A-Z]*)(\d+)$/.exec(reference) ?? [];
      if (!row) throw new InputError(`the workbook is damaged (${quoted(reference)} is no cell)`, { file });
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0),
      );
    }
  });
  parser.on("error", ({ message }) => {
    throw new InputError(`the workbook is damaged (${message})`, { file });
  });
  parser.parse(new TextDecoder().decode(bytes));
  return rows * columns;
}

function checkGrids(entries: Unzipped, file: string): void {
  const cells = Object.values(entries).reduce((sum, bytes) => sum + gridOf(bytes, file), 0);
  if (cells > MOST_CELLS) throw new InputError(`its sheets span more than the limit of ${MOST_CELLS} cells`, { file });
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "").replace(/\s+/g, " ");
  const sinceEpochs = EPOCHS.map((epoch) => Math.round((cell.getTime() - epoch) / 1000));
  const seconds = sinceEpochs.find((since) => since >= 0 && since < 365 * DAY_SECONDS);
  if (seconds === undefined) return cell.toJSON() ?? "";
  return [
    Math.floor(seconds / 3600),
    ...[Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, "0")),
  ].join(":");
}

async function readSheet(entries: Unzipped, file: string, options: ReadOptions): Promise<Source> {
  checkGrids(entries, file);
  const sheets = await readWorkbook(zipSync(entries, { level: 0 }).buffer as ArrayBuffer).catch((error) => {
    throw new InputError(`the workbook is damaged (${messageOf(error).slice(0, 100)})`, { file });
  });
  const filled = sheets.filter(({ data }) => data.some((row) => row.some((cell) => /\d/.test(textOf(cell)))));
  const listed = (some: typeof sheets) => some.map(({ sheet }) => quoted(sheet)).join(", ");
  const chosen =
    options.sheet === undefined ? (filled[0] ?? sheets[0]) : sheets.find(({ sheet }) => sheet === options.sheet);
  if (!chosen)
    throw new InputError(`there is no sheet ${quoted(options.sheet ?? "")}: choose from ${listed(sheets)}`, { file });
  if (options.sheet === undefined && filled.length > 1) {
    options.onWarning?.(
      `${file}: the sheet ${quoted(chosen.sheet)} is read; --sheet names another of ${listed(filled)}`,
    );
  }
  // A table may start anywhere on its sheet. Empty rows stay, so that lines are the sheet's row numbers.
  const rows = chosen.data.map((row) => row.map(textOf));
  const margin = rows.reduce(
    (least, row) => (row.some(Boolean) ? Math.min(least, row.findIndex(Boolean)) : least),
    Infinity,
  );
  const quote = (cell: string) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);
  const text = rows.map((row) => row.slice(margin).map(quote).join("\t")).join("\n");
  const hasFractions = chosen.data.some((row) =>
    row.some((cell) => typeof cell === "number" && !Number.isInteger(cell)),
  );
  return {
    file,
    text,
    delimiter: "\t",
    decimal: hasFractions ? "point" : options.decimal,
    onWarning: options.onWarning,
  };
}

/** The text of the KML, or a sheet as a table. */
export async function openArchive(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Source> {
  const { names, entries } = unpack(bytes, file);
  if (names.includes("xl/workbook.xml")) return readSheet(entries, file, options);
  const kml = names.find((name) => /\.kml$/i.test(name));
  if (kml) return toSource(entries[kml], file, options);
  const [, format, advice] =
    OTHER_ARCHIVES.find(([entry]) => names.some((name) => entry.test(name))) ??
    OTHER_ARCHIVES[OTHER_ARCHIVES.length - 1];
  throw new InputError(notRead(format, advice), { file });
}
