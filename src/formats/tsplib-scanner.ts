import { InputError, quoted } from "../core/errors.js";
import { ask, type Cause } from "../core/questions.js";
import type { Source } from "../core/text/decode.js";
import { parseNumber } from "../core/text/numbers.js";

const NEWLINE = 10;
const SPACE = 32;
const NO_BREAK_SPACE = 160;
const ZERO = 48;
const EXACT_DIGITS = 15;

const isSpace = (code: number): boolean => code <= SPACE || code === NO_BREAK_SPACE;

const KEYWORDS = [
  ...["NAME", "TYPE", "COMMENT", "DIMENSION", "CAPACITY", "EOF"],
  ...["EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_DATA_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"],
  ...["NODE_COORD", "EDGE_WEIGHT", "DISPLAY_DATA", "FIXED_EDGES", "TOUR", "DEPOT", "DEMAND", "EDGE_DATA"].map(
    (section) => `${section}_SECTION`,
  ),
];
const KEYWORD = new RegExp(`^(${KEYWORDS.join("|").replaceAll("_", "[_ -]*")})(?![\\w])\\s*[:=]?(.*)$`, "is");

/** A keyword of some extension, such as LKH-3's TIME_WINDOW_SECTION or SALESMEN : 2. */
const OTHER_KEYWORD = /^([A-Z_]+_SECTION|[A-Z][A-Z_]+ *:)/i;

/** A keyword or a value such as EUC_2D, without its case, spaces and underscores. */
export const squeezed = (word: string): string => word.toUpperCase().replace(/[\s_-]/g, "");

export interface Entry {
  /** Empty for a line that starts with no keyword of the specification. */
  keyword: string;
  value: string;
  line: number;
}

/** Goes through a TSPLIB file: keywords by the line, and numbers one by one, as lines may break anywhere. */
export class TsplibScanner {
  line = 1;
  /** The line of the last number. */
  private numberLine = 1;
  private at = 0;
  private readonly text: string;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  fault(cause: Cause, line: number | undefined = this.line): InputError {
    return new InputError(cause, { file: this.source.file, line });
  }

  private skipSpace(): void {
    const { text } = this;
    for (let code = text.charCodeAt(this.at); isSpace(code); code = text.charCodeAt(++this.at)) {
      if (code === NEWLINE) this.line++;
    }
  }

  private restOfLine(): string {
    const end = this.text.indexOf("\n", this.at);
    return this.text.slice(this.at, end < 0 ? undefined : end);
  }

  nextEntry(): Entry | undefined {
    this.skipSpace();
    if (this.at >= this.text.length) return undefined;
    const content = this.restOfLine();
    const [, word = "", value = content] = KEYWORD.exec(content) ?? [];
    const keyword = KEYWORDS.find((known) => squeezed(known) === squeezed(word)) ?? "";
    // A section's numbers may start on its own line.
    this.at += content.length - (keyword.endsWith("_SECTION") ? value.length : 0);
    return { keyword, value: value.trim(), line: this.line };
  }

  /** Whether the section goes on. */
  hasData(): boolean {
    this.skipSpace();
    if (this.at >= this.text.length) return false;
    const code = this.text.charCodeAt(this.at);
    if (code >= ZERO && code < ZERO + 10) return true;
    const start = this.text.slice(this.at, this.at + 40);
    return !KEYWORD.test(start) && !OTHER_KEYWORD.test(start);
  }

  /** Whether another word follows on this line. */
  lineGoesOn(): boolean {
    let code = this.text.charCodeAt(this.at);
    while (code !== NEWLINE && isSpace(code)) code = this.text.charCodeAt(++this.at);
    return code !== NEWLINE && this.at < this.text.length;
  }

  /** The line on which the data so far ended. */
  lastDataLine(): number {
    return this.numberLine;
  }

  /** The next word as a number, once `hasData` or `lineGoesOn` has found one. */
  number(): number {
    const { text, at: from } = this;
    let to = from;
    let whole = 0;
    for (let code = text.charCodeAt(to); to < text.length && !isSpace(code); code = text.charCodeAt(++to)) {
      whole = code >= ZERO && code < ZERO + 10 ? 10 * whole + (code - ZERO) : Number.NaN;
    }
    this.at = to;
    this.numberLine = this.line;
    if (whole >= 0 && to - from <= EXACT_DIGITS) return whole;
    const word = text.slice(from, to);
    const { decimal } = this.source;
    const hasComma = word.includes(",");
    const value = hasComma && !decimal ? Number.NaN : parseNumber(word, decimal);
    if (!Number.isNaN(value)) return value;
    const cause = `${quoted(word)} is no number`;
    throw this.fault(hasComma ? ask(cause, "decimal", "; for decimal commas give --decimal comma") : cause);
  }
}
