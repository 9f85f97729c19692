import { type Cause, type Place, placed, type Question, wordsOf } from "./questions.js";

export type { Place };

/** Bad input or usage. The message is one line, `file:line: cause`, and the command line exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;
  /** Present where an option would settle the matter. */
  readonly question?: Question;

  constructor(cause: Cause, { file, line }: Place = {}) {
    const whole = placed(cause, { file, line });
    super(wordsOf(whole).replace(/\s*[\r\n]\s*/g, " "));
    if (typeof whole !== "string") this.question = whole;
    this.file = file;
    this.line = line;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A piece of the user's text for a message: in quotes, on one line, and short. */
export function quoted(text: unknown): string {
  const whole = String(text);
  return JSON.stringify(whole.length > 40 ? `${whole.slice(0, 40)}…` : whole);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** A failure of the file system in plain words. `action` is "read" or "write". */
export function fileError(error: unknown, action: string, file: string): InputError {
  if (error instanceof InputError) return error;
  const cause = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`cannot ${action}: ${cause}`, { file });
}
