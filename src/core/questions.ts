// A message that an option would settle. The command line names the option, and a page shows a control for it.

/** Where in the user's input a problem lies. */
export interface Place {
  file?: string;
  line?: number;
}

export interface Question {
  /** The place and the doubt. It names no option. */
  text: string;
  /** The option of the reader that settles it, or `start` for the ends that `asPath` takes. */
  option: "as" | "columns" | "header" | "metric" | "measure" | "oneWay" | "sheet" | "decimal" | "encoding" | "start";
  /** What the command line says after the text. */
  advice: string;
  /** For `sheet`, the names to choose from. */
  choices?: string[];
  /** For `columns`, the cells of the first few rows. */
  rows?: string[][];
}

export type Cause = string | Question;

export interface Listener {
  onWarning?: (message: string) => void;
  /** Hears the warnings that an option would settle, in place of `onWarning`. */
  onQuestion?: (question: Question) => void;
}

export const ask = (text: string, option: Question["option"], advice: string): Question => ({ text, option, advice });

export const wordsOf = (cause: Cause): string => (typeof cause === "string" ? cause : cause.text + cause.advice);

/** The same cause, after other words. */
export const prefixed = (words: string, cause: Cause): Cause =>
  typeof cause === "string" ? words + cause : { ...cause, text: words + cause.text };

/** The same cause, after `file:line: `. */
export const placed = (cause: Cause, { file, line }: Place): Cause =>
  prefixed(file === undefined ? "" : line === undefined ? `${file}: ` : `${file}:${line}: `, cause);

export function tell({ onWarning, onQuestion }: Listener, cause: Cause, place: Place = {}): void {
  const whole = placed(cause, place);
  if (onQuestion && typeof whole !== "string") onQuestion(whole);
  else onWarning?.(wordsOf(whole));
}
