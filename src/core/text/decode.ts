import { InputError, quoted } from "../errors.js";
import { ask, type Listener, tell } from "../questions.js";
import type { Cell } from "./cell.js";
import { whyNoText } from "./signatures.js";

/** What settles a file that could be read in more than one way. */
export interface TextOptions extends Listener {
  /** The code page of a file that is not Unicode, such as `windows-1250`. */
  encoding?: string;
  /** The decimal mark of a table. */
  decimal?: "point" | "comma";
}

/** Decoded text, with `\n` for every line end. */
export interface Source extends TextOptions {
  file: string;
  text: string;
  /** Between the cells of a table, where that is known. */
  delimiter?: string;
  /** For the sheet of a workbook, the column at which its text starts, from 0. */
  firstColumn?: number;
  /** For such a sheet, reads its cells again as they are stored, by row and column from 0. */
  readCells?: () => Cell[][];
}

const USUAL_CODE_PAGE = "windows-1252";
const SNIFFED_BYTES = 400;
const PIECE = 2 ** 16;

/** By the byte-order mark, or by the zero bytes that ASCII characters have on one side only. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) <= head.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeCodePage(bytes: Uint8Array, file: string, options: TextOptions): string {
  const { encoding } = options;
  let text: string;
  try {
    // Unless it streams, some versions of Node take windows-1252 for Latin-1.
    text = new TextDecoder(encoding ?? USUAL_CODE_PAGE).decode(bytes, { stream: true });
  } catch {
    throw new InputError(`the encoding ${quoted(encoding)} is unknown; one example is windows-1250`, { file });
  }
  if (!encoding && !text.includes("\0")) {
    const line = lineAt(text, text.search(/[\u0080-\uffff]/));
    const cause = `this is not UTF-8 and is read as ${USUAL_CODE_PAGE}`;
    tell(options, ask(cause, "encoding", "; --encoding names another"), { file, line });
  }
  return text;
}

function decodeBytes(bytes: Uint8Array, file: string, options: TextOptions): string {
  const refusal = whyNoText(bytes);
  if (refusal) throw new InputError(refusal, { file });
  const wide = wideEncoding(bytes);
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (wide) throw new InputError("the UTF-16 text is damaged or cut short", { file });
    return decodeCodePage(bytes, file, options);
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** This goes piece by piece, since one replacement of millions of line ends takes many times the memory of the text. */
function withPlainLineEnds(text: string): string {
  const pieces: string[] = [];
  for (let from = 0; from < text.length; ) {
    let to = from + PIECE;
    while (to < from + PIECE + 2 && text[to - 1] === "\r") to++;
    pieces.push(
      text
        .slice(from, to)
        .split(/\r\r?\n|\r/)
        .join("\n"),
    );
    from = to;
  }
  return pieces.join("");
}

/** The one place where bytes become text. */
export function toSource(content: Uint8Array | string, file: string, options: TextOptions = {}): Source {
  const { decimal, onWarning, onQuestion } = options;
  const decoded = typeof content === "string" ? content : decodeBytes(content, file, options);
  // DOS ends a file with Ctrl-Z.
  const whole = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  const text = (whole.includes("\r") ? withPlainLineEnds(whole) : whole).replace(/^\ufeff+/, "");
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    throw new InputError("this is not text (UTF-8, UTF-16 and code pages are read)", {
      file,
      line: lineAt(text, zero),
    });
  }
  return { file, text, decimal, onWarning, onQuestion };
}
