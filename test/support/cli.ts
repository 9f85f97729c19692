import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { onTestFinished } from "vitest";

/** A path inside the checkout. */
export const projectPath = (...parts) => join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);

/** Runs the built command line. Gives execa's subprocess, which never rejects: look at `exitCode`. */
export const tspfolio = (args, options = {}) =>
  execa(process.execPath, [projectPath("dist/bin/tspfolio.js"), ...args.map(String)], { reject: false, ...options });

/** The value that a command prints with `--json`. Throws unless it succeeds. */
export async function tspfolioJson(args, options) {
  const { exitCode, stdout, stderr } = await tspfolio([...args, "--json"], options);
  if (exitCode !== 0) throw new Error(`exit ${exitCode}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A folder that is removed when the running test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tspfolio-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
