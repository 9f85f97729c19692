// Running this checkout's command line from a script.
import { mkdirSync, rmSync } from "node:fs";
import { execa } from "execa";
import { projectPath } from "./script.js";

/** Runs `tspfolio WORDS --FLAG VALUE… --json`, with its progress shown, and gives what it prints. */
export async function runCommand(words, flags = {}) {
  const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  // This variable would put the native program in the place of our EAX.
  const options = { stderr: "inherit", env: { TSPFOLIO_EAX_BIN: "" } };
  const { stdout } = await execa(
    process.execPath,
    [projectPath("dist/bin/tspfolio.js"), ...words, ...args, "--json"],
    options,
  );
  return JSON.parse(stdout);
}

export function freshFolder(path) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}
