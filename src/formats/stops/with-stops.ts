// From the content of a file, or a program's list, to the sheet of stops that is joined to an instance.
import { InputError, quoted } from "../../core/errors.js";
import { type Question, wordsOf } from "../../core/questions.js";
import { toSource } from "../../core/text/decode.js";
import { parseJson, placeInJson } from "../../core/text/json.js";
import { isZip } from "../../core/text/signatures.js";
import { Ignored, listNames, unknownOptions } from "../../instances/ignored.js";
import type { Instance } from "../../instances/instance.js";
import { checkJsonSize } from "../json/size.js";
import { isList, type Locate } from "../lists.js";
import type { Reading, ReadOptions } from "../options.js";
import { isTable, parseContent, withoutFence } from "../parse-instance.js";
import { workbookSheets } from "../places/archive.js";
import { locationsOf } from "../tours/maps.js";
import type { Sheet } from "../workbook/workbook.js";
import { joinStops, type StopSheet } from "./join.js";
import { sheetFromList, sheetFromTable, sheetOf } from "./sheet.js";

export type StopsInput = string | Uint8Array | readonly (object | string)[];

export interface StopsOptions extends Pick<ReadOptions, "decimal" | "encoding" | "uses" | "onWarning"> {
  /** What to call the stops in messages, such as the name of their file. */
  name?: string;
  /** The sheet of a workbook. By default the first that fits the instance. */
  sheet?: string;
}

/** The options that name columns and metrics speak of the instance, so a doubt about the stops needs other advice. */
const adviceFor = (question: Question): string =>
  ["decimal", "encoding"].includes(question.option)
    ? wordsOf(question)
    : `${question.text}; give the stops a header with id or name, and lat and lon or x and y`;

/** Any other format has the stops as its points. */
async function sheetFromPoints(content: string | Uint8Array, file: string, reading: Reading): Promise<StopSheet> {
  const { decimal, encoding, onWarning, onQuestion } = reading;
  const stops = await parseContent(content, file, file, { decimal, encoding, onWarning, onQuestion });
  const { geometry, dimension, ids, names } = stops;
  if (geometry.metric === "EXPLICIT") throw new InputError("expected stops, but this is a matrix", { file });
  const places = locationsOf(stops);
  const points = places ? { metric: "GREAT_CIRCLE" as const, x: places.lat, y: places.lon } : geometry;
  return sheetOf({ ...stops, geometry: points, ids: ids === names ? undefined : ids }, dimension, file, () => ({
    file,
  }));
}

/** The sheets to try. A workbook may hold the matrix as well, whose columns are titled by the stops. */
function candidates(sheets: Sheet[], file: string, name?: string): Sheet[] {
  const chosen = sheets.filter((sheet) => (name === undefined ? !sheet.isHidden : sheet.name === name));
  if (chosen.length > 0 || name === undefined) return chosen.length > 0 ? chosen : sheets;
  throw new InputError(
    `there is no sheet ${quoted(name)}: choose from ${listNames(sheets.map((sheet) => sheet.name))}`,
    { file },
  );
}

/** Each way to read the input as a sheet of stops. */
function readingsOf(input: StopsInput, { name: file = "the stops", ...options }: StopsOptions) {
  type Read = (reading: Reading) => StopSheet | Promise<StopSheet>;
  if (Array.isArray(input)) return [(reading) => sheetFromList(input, file, reading, () => ({}))] as Read[];
  if (typeof input !== "string" && !isList(input))
    throw new InputError("the stops must be a list, or the content of a file");
  const content = input as string | Uint8Array;
  const isArchive = typeof content !== "string" && isZip(content);
  const sheets = isArchive ? workbookSheets(content, file, options) : undefined;
  if (sheets) {
    return candidates(sheets, file, options.sheet).map(
      (sheet): Read =>
        (reading) =>
          sheetFromTable(
            { ...sheet.read(), onWarning: reading.onWarning, onQuestion: reading.onQuestion },
            sheets.length > 1 ? `the sheet ${quoted(sheet.name)} of ${file}` : file,
            reading,
          ),
    );
  }
  if (options.sheet !== undefined)
    options.onWarning?.(`${file}: this is no workbook, so the sheet ${quoted(options.sheet)} is ignored`);
  const read: Read = (reading) => {
    if (isArchive) return sheetFromPoints(content, file, reading);
    const source = withoutFence(toSource(content, file, reading));
    if (isTable(source)) return sheetFromTable(source, file, reading);
    if (!/^\s*\[/.test(source.text) || /"geometry"\s*:/.test(source.text))
      return sheetFromPoints(source.text, file, reading);
    checkJsonSize(source, false);
    const locate: Locate = (path) => (path.length === 0 ? { file } : placeInJson(source, path));
    return sheetFromList(parseJson(source) as unknown[], file, reading, locate);
  };
  return [read];
}

/** A matrix has a column for each of its stops. */
function isMatrixOf({ ids }: Instance, { columns = [] }: StopSheet): boolean {
  const titles = new Set(columns.map(({ title }) => title));
  return ids.length > 1 && ids.every((id) => titles.has(String(id)));
}

/** Of the sheets of a workbook, the first that can be joined is. Only its warnings count. */
export async function addStops(instance: Instance, input: StopsInput, options: StopsOptions = {}): Promise<Instance> {
  const { decimal, encoding, name: file } = options;
  const unknown = unknownOptions(options, ["name", "sheet", "decimal", "encoding", "uses"]);
  const refusals: { error: InputError; size: number }[] = [];
  for (const read of readingsOf(input, options)) {
    const warnings: string[] = [];
    const onWarning = (message: string) => warnings.push(message);
    const listener = { onWarning, onQuestion: (question: Question) => onWarning(adviceFor(question)) };
    let size = 0;
    try {
      const sheet = await read({ decimal, encoding, ...listener, ignored: new Ignored(), used: new Set() });
      if (isMatrixOf(instance, sheet)) throw new InputError("expected stops, but this is a matrix", { file });
      size = sheet.size;
      const joined = joinStops(instance, sheet, onWarning);
      new Ignored({ onWarning, uses: options.uses }, { file }).details(
        "column",
        sheet.columns?.map(({ title }) => title) ?? [],
      );
      for (const message of new Set(warnings)) options.onWarning?.(message);
      return unknown.notedOn(joined);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.question) error.message = adviceFor(error.question);
      refusals.push({ error, size });
    }
  }
  // The longest sheet is likeliest to be the one that was meant.
  throw refusals.reduce((a, b) => (b.size > a.size ? b : a)).error;
}
