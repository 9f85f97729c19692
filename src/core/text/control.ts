// V8 looks up a Unicode class such as \p{Cc} as soon as it parses a pattern, which would slow every start of a bundle.
const CONTROL = "\\0-\\x1f\\x7f-\\x9f";

/** Matches every control character, and these others. */
export const controlOr = (others: string): RegExp => new RegExp(`[${CONTROL}${others}]+`, "gu");
