// V8 looks up a Unicode class such as \p{Cc} as soon as it parses a pattern, which would slow every start of a bundle.
const CONTROL = "\\0-\\x1f\\x7f-\\x9f";

/** Matches every control character, and these others. */
export const controlOr = (others: string): RegExp => new RegExp(`[${CONTROL}${others}]+`, "gu");

/** These would break a line, or turn round the text after them. */
export const LAYOUT_MARKS = "\\u061c\\u200e\\u200f\\u2028-\\u202e\\u2066-\\u2069";

/** A user's text, so that it can neither fake nor garble a line. */
export const inline = (text: string): string =>
  text.replace(/[\t\n\r\u2028\u2029]+/g, " ").replace(controlOr(LAYOUT_MARKS), "\ufffd");
