// A worksheet's cells, as the text of a table.
import { InputError, quoted } from "../../core/errors.js";
import type { Cell } from "../../core/text/cell.js";
import type { Source } from "../../core/text/decode.js";
import { MOST_BYTES, MOST_ROW_CELLS, tooLarge } from "../../core/text/limits.js";
import { columnOfLetters, isErrorCell, UNCALCULATED } from "../../core/text/sheet-cells.js";
import { scanXml } from "../../core/text/xml.js";

/** A sheet is read as a full grid, out to its last row and column that hold anything. */
const MOST_CELLS = 40_000_000;
const MOST_ROWS = 2 ** 20;
const DAY_SECONDS = 86_400;
export const USUAL_EPOCH = Date.UTC(1899, 11, 30);

/** What cells refer to in the rest of the workbook. */
export interface Lookups {
  strings: string[];
  /** By the number of a style. */
  isTime: boolean[];
  /** By the same number: the code of its number format, or the number of a built-in one. */
  formats: (string | number)[];
  /** The day that dates count from. */
  epoch: number;
  /** Whether it asks to be calculated on opening. Programs that do not calculate save 0 for each formula, and ask that. */
  isUncalculated: boolean;
}

/** Gathers a value, or a text that may come in runs of several fonts and with a guide to its pronunciation. */
export class TextRuns {
  private text = "";
  private isInside = false;
  private isPhonetic = false;

  open(name: string): void {
    this.isPhonetic ||= name === "rPh";
    this.isInside = (name === "t" || name === "v") && !this.isPhonetic;
  }

  add(text: string): void {
    if (this.isInside) this.text += text;
  }

  close(name: string): void {
    this.isInside = false;
    if (name === "rPh") this.isPhonetic = false;
  }

  /** The text so far. A workbook may spell a character as _x000D_. */
  take(): string {
    const text = this.text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    this.text = "";
    return text;
  }
}

const oneLine = (text: string): string => text.replace(/[\s\0]+/g, " ").trim();

/** Less than a year is a duration, as h:mm:ss, and more is a date. */
function timeText(days: number, epoch: number): string {
  const seconds = Math.round(days * DAY_SECONDS);
  if (days < 0 || days >= 365) return new Date(epoch + 1000 * seconds).toJSON() ?? "";
  const parts = [Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, "0"));
  return [Math.floor(seconds / 3600), ...parts].join(":");
}

/** `t` is the cell's type, and `s` its style. */
function contentOf(
  value: string,
  { t = "n", s }: Record<string, string>,
  isFormula: boolean,
  lookups: Lookups,
): string | number {
  if (isFormula && (value === "" ? t !== "str" : value === "0" && lookups.isUncalculated)) return UNCALCULATED;
  if (t === "e") return isErrorCell(value) ? value : "#ERROR!";
  if (value === "") return "";
  if (t === "s") return lookups.strings[Number(value)] ?? "#REF!";
  if (t === "b") return String(value === "1");
  if (t !== "n" || Number.isNaN(Number(value))) return value;
  return lookups.isTime[Number(s)] ? timeText(Number(value), lookups.epoch) : Number(value);
}

/** The same as it is stored, with its type and its format. Dates count from the day that they do in a written workbook. */
function storedCell(
  content: string | number,
  value: string,
  { t = "n", s }: Record<string, string>,
  lookups: Lookups,
): Cell {
  const format = lookups.formats[Number(s)];
  if (typeof content === "number") return format ? { value: content, text: String(content), format } : content;
  if (t === "b") return { value: value === "1", text: content };
  if (t !== "n" || !lookups.isTime[Number(s)] || !/^\d/.test(content)) return content;
  const days = content.includes("T") ? (Date.parse(content) - USUAL_EPOCH) / (1000 * DAY_SECONDS) : Number(value);
  return { value: days, text: content.replace(/(T00:00:00)?\.000Z$/, "").replace("T", " "), format };
}

/**
 * A table may start anywhere on its sheet. Empty rows stay, so that lines are the sheet's row numbers. `stored` is filled
 * with the cells as they are stored.
 */
export function readSheet(part: Source, lookups: Lookups, stored?: Cell[][]) {
  const { file } = part;
  const rows: { text: string; width: number }[] = [];
  const runs = new TextRuns();
  let cells: string[] = [];
  let attributesOfCell: Record<string, string> = {};
  let [row, column, firstColumn, width, characters] = [-1, -1, MOST_ROW_CELLS, 0, 0];
  let [isFormula, hasFractions] = [false, false];

  function moveTo(reference: string): void {
    const [, letters, number] = /^([A-Z]*)([1-9]\d*)$/.exec(reference) ?? [];
    if (!number) throw new InputError(`the workbook is damaged (${quoted(reference)} is no cell)`, { file });
    [row, column] = [Number(number) - 1, columnOfLetters(letters)];
  }
  function put(value: string): void {
    const content = contentOf(value, attributesOfCell, isFormula, lookups);
    // One long text can be shared by many cells.
    characters += String(content).length + 1;
    if (characters > MOST_BYTES - MOST_CELLS) throw tooLarge(file);
    const text = typeof content === "string" ? oneLine(content) : String(content);
    if (text === "") return;
    [firstColumn, width] = [Math.min(firstColumn, column), Math.max(width, column + 1)];
    if (row >= MOST_ROWS || width > MOST_ROW_CELLS || Math.max(rows.length, row + 1) * width > MOST_CELLS)
      throw new InputError(`a sheet spans more than the limit of ${MOST_CELLS} cells`, { file });
    hasFractions ||= typeof content === "number" && !Number.isInteger(content);
    if (stored) {
      stored[row] ??= [];
      stored[row][column] = storedCell(content, value, attributesOfCell, lookups);
    }
    cells[column] = text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  }
  scanXml(part, {
    open(name, attributes) {
      runs.open(name);
      if (name === "row") moveTo(attributes.r ?? String(row + 2));
      if (name === "f") isFormula = true;
      if (name !== "c") return;
      [attributesOfCell, isFormula] = [attributes, false];
      if (attributes.r) moveTo(attributes.r);
      else column++;
    },
    text: (text) => runs.add(text),
    close(name) {
      runs.close(name);
      if (name === "c") put(attributesOfCell.t === "inlineStr" ? runs.take() : runs.take().trim());
      if (name !== "row" || cells.length === 0) return;
      rows[row] = { text: cells.join("\t"), width: cells.length };
      cells = [];
    },
  });
  const lines = Array.from(rows, (filled) =>
    filled ? filled.text.slice(firstColumn) + "\t".repeat(width - filled.width) : "",
  );
  return { text: lines.join("\n"), delimiter: "\t", firstColumn, hasFractions };
}
