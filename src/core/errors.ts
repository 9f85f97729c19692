/** Where in the user's input a problem lies. */
export interface Place {
  file?: string;
  line?: number;
}

/** Bad input or usage. The message is one line, `file:line: cause`, and the command line exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;

  constructor(cause: string, { file, line }: Place = {}) {
    const place = file === undefined ? "" : line === undefined ? `${file}: ` : `${file}:${line}: `;
    super(`${place}${cause}`.replace(/\s*[\r\n]\s*/g, " "));
    this.file = file;
    this.line = line;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
