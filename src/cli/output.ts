import { fstatSync, writeSync } from "node:fs";
import { inline, LAYOUT_MARKS } from "../core/text/control.js";

/** Back to the start of the line, and erase it. */
const ERASE_LINE = "\r\u001b[2K";

let statusShown = false;

// Node takes several milliseconds to set up the stream of a pipe, so the two streams are touched only when need be.
const [OUTPUT, ERRORS] = [1, 2];
let usesStream: boolean | undefined;

export function writeOutput(text: string): void {
  let bytes = Buffer.from(text);
  usesStream ??= fstatSync(OUTPUT).isCharacterDevice();
  try {
    while (!usesStream && bytes.length > 0) bytes = bytes.subarray(writeSync(OUTPUT, bytes));
  } catch {
    // The stream waits for a full pipe, and reports any other fault.
    usesStream = true;
  }
  if (usesStream) process.stdout.write(bytes);
}

/** Whether standard error is a terminal that can redraw a line. */
export const isLive = (): boolean =>
  fstatSync(ERRORS).isCharacterDevice() && process.stderr.isTTY === true && process.env.TERM !== "dumb";

export const isForPeople = (): boolean => fstatSync(OUTPUT).isCharacterDevice() && process.stdout.isTTY === true;

/** Replaces the status line on a terminal, and does nothing elsewhere. */
export function showStatus(text: string): void {
  if (!isLive()) return;
  process.stderr.write(ERASE_LINE + inline(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(ERASE_LINE);
  statusShown = false;
}

/** A line on standard error. */
export function note(text: string): void {
  clearStatus();
  process.stderr.write(`${inline(text)}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

/** A result, on standard output. */
export function print(text: string): void {
  clearStatus();
  writeOutput(`${text.split("\n").map(inline).join("\n")}\n`);
}

export function printJson(value: unknown): void {
  clearStatus();
  const escaped = (mark: string) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeOutput(`${JSON.stringify(value).replace(new RegExp(`[\\x7f-\\x9f${LAYOUT_MARKS}]`, "g"), escaped)}\n`);
}

/** Rows in columns two spaces apart, those in `rightAligned` flush right. */
export function alignColumns(cells: string[][], rightAligned: number[] = []): string {
  const rows = cells.map((row) => row.map(inline));
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const pad = (cell: string, at: number) =>
    rightAligned.includes(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
