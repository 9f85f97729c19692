/** Back to the start of the line, and erase it. */
const ERASE_LINE = "\r\u001b[2K";

let statusShown = false;

/** Whether standard error is a terminal that can redraw a line. */
export const isLive = (): boolean => process.stderr.isTTY === true && process.env.TERM !== "dumb";

/** Control characters in a user's text would move the cursor or restyle the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");

/** Replaces the status line on a terminal, and does nothing elsewhere. */
export function showStatus(text: string): void {
  if (!isLive()) return;
  process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(ERASE_LINE);
  statusShown = false;
}

/** A line on standard error. */
export function note(text: string): void {
  clearStatus();
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

/** A result, on standard output. */
export function print(text: string): void {
  clearStatus();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearStatus();
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Rows in columns two spaces apart, those in `rightAligned` flush right. */
export function alignColumns(rows: string[][], rightAligned: number[] = []): string {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const pad = (cell: string, at: number) =>
    rightAligned.includes(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
