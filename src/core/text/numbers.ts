export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([,'’ \u00a0\u202f]\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’ \u00a0\u202f]\d{3})+(,\d*)?$/,
};

/** A finite decimal number, else NaN. Unlike Number, it takes no hexadecimal and no empty text. */
export function parseNumber(text: string, mark: DecimalMark = "point"): number {
  let plain = text;
  if (mark === "comma" || !PLAIN.test(plain)) {
    plain = plain.replace("\u2212", "-");
    if (GROUPED[mark].test(plain)) plain = plain.replace(mark === "point" ? /[^\d.+-]/g : /[^\d,+-]/g, "");
    if (mark === "comma") plain = plain.includes(".") ? "" : plain.replace(",", ".");
    if (!PLAIN.test(plain)) return Number.NaN;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : Number.NaN;
}

export const isNumber = (text: string, mark?: DecimalMark): boolean => !Number.isNaN(parseNumber(text, mark));

/** Whether the text is a number under either decimal mark. */
export const looksNumeric = (text: string): boolean => isNumber(text, "point") || isNumber(text, "comma");
