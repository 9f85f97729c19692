// Running this checkout's command line from a script.
import { mkdirSync, rmSync } from "node:fs";
import { execa } from "execa";
import { projectPath } from "./script.js";

/** A flag that is true stands alone, and one that is false or undefined is left out. */
export const argumentsOf = (flags) =>
  Object.entries(flags)
    .filter(([, value]) => value !== undefined && value !== false)
    .flatMap(([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, String(value)]));

/** Runs `tspfolio WORDS --FLAG VALUE… --json`, with its progress shown, and gives what it prints. */
export async function runCommand(words, flags = {}) {
  // This variable would put the native program in the place of our EAX.
  const options = { stderr: "inherit", env: { TSPFOLIO_EAX_BIN: "" } };
  const { stdout } = await execa(
    process.execPath,
    [projectPath("dist/bin/tspfolio.js"), ...words, ...argumentsOf(flags), "--json"],
    options,
  );
  return JSON.parse(stdout);
}

export function freshFolder(path) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}
