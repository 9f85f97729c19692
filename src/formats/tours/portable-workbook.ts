// A workbook packed without Node's zlib, for `tourFile`, which runs in a browser too.
import { strToU8, zipSync } from "fflate";
import type { Cell } from "../../core/text/rows.js";
import { workbookParts } from "./workbook.js";

export function workbookOf(rows: Cell[][]): Uint8Array {
  const parts = Object.entries(workbookParts(rows)).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(parts), { level: 3 });
}
