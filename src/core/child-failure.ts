const QUOTED_CHARACTERS = 160;

/** Whether a line of a program's error output names the error, rather than its place in the code. */
export const isErrorLine = (line: string): boolean => /^(\w*Error\b|FATAL ERROR)/.test(line);

/** The line of a program's error output that says most. */
export function lastWordsIn(output: string): string {
  const lines = output.trim().split("\n");
  return (lines.findLast(isErrorLine) ?? lines[lines.length - 1]).trim();
}

/** Why a process that execa started has failed, in one short line. */
export function describeFailure(
  { exitCode, signal, originalMessage }: { exitCode?: number; signal?: string; originalMessage?: string },
  lastWords: string,
): string {
  const quote = lastWords && ` (${lastWords.slice(0, QUOTED_CHARACTERS)})`;
  if (signal) return `it crashed with ${signal}${quote}`;
  return exitCode ? `it exited with code ${exitCode}${quote}` : `it could not be started (${originalMessage})`;
}
