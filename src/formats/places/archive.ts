// What comes in a zip archive: a workbook (.xlsx), or KML (.kmz).
import { type Unzipped, unzipSync } from "fflate";
import { InputError, messageOf } from "../../core/errors.js";
import { type Source, type TextOptions, toSource } from "../../core/text/decode.js";
import { MOST_BYTES, tooLarge } from "../../core/text/limits.js";
import { notRead } from "../../core/text/signatures.js";
import { assemble } from "../../instances/assemble.js";
import type { Instance } from "../../instances/instance.js";
import type { Reading } from "../options.js";
import { parseSheets } from "../workbook/choose-sheet.js";
import { readSheets, type Sheet, WORKBOOK } from "../workbook/workbook.js";
import { readKml } from "./xml-places.js";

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
        const isNeeded = /^xl\/.*\.(xml|rels)$|\.kml$/i.test(name) && !name.startsWith("__MACOSX/");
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

/** Undefined unless the archive is a workbook. */
export function workbookSheets(bytes: Uint8Array, file: string, options: TextOptions = {}): Sheet[] | undefined {
  const { entries } = unpack(bytes, file);
  return WORKBOOK in entries ? readSheets(entries, file, options) : undefined;
}

export function parseArchive(bytes: Uint8Array, file: string, name: string, reading: Reading): Instance {
  const { names, entries } = unpack(bytes, file);
  if (WORKBOOK in entries) return parseSheets(readSheets(entries, file, reading), file, name, reading);
  // The main document comes first: doc.kml, or else the first one at the top.
  const rankOf = (path: string) => (path === "doc.kml" ? 0 : path.split("/").length);
  const documents = Object.keys(entries)
    .filter((path) => /\.kml$/i.test(path))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((path, at): [string, Source] => [path, toSource(entries[path], at === 0 ? file : `${file}/${path}`, reading)]);
  if (documents.length > 0)
    return assemble({ name, ...readKml(documents, file, reading), firstId: 1, placeOf: () => ({ file }) });
  const [, format, advice] =
    OTHER_ARCHIVES.find(([entry]) => names.some((name) => entry.test(name))) ??
    OTHER_ARCHIVES[OTHER_ARCHIVES.length - 1];
  throw new InputError(notRead(format, advice), { file });
}
